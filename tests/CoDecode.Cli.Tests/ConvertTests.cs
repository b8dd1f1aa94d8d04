using System.Text;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class ConvertTests
{
    private const string Raw = "( (S (NP-SBJ-1 (NN##Num=Sg## pen-LRB-s))\n  (VP (VBZ leaks) (NP (-NONE- *-1)))))\n";

    [TestMethod]
    [DataRow("convert", "(ROOT (S (NP (NN##Num=Sg## pen-LRB-s)) (VP (VBZ leaks))))")]
    [DataRow("convert --keep-function-tags -", "(ROOT (S (NP-SBJ (NN##Num=Sg## pen-LRB-s)) (VP (VBZ leaks))))")]
    [DataRow("convert --output tokens", "pen-LRB-s leaks")]
    [DataRow("convert --output tagged --dialect penn", "pen-LRB-s/NN leaks/VBZ")]
    public async Task Convert_StandardInput_PrintsOneLineATree(string arguments, string expected)
    {
        var result = await CliProcess.PipeAsync(Raw, arguments.Split(' '));

        Assert.AreEqual((0, expected + "\n"), (result.ExitCode, result.Output));
        Assert.Contains("read 1 tree from standard input (dialect: penn)", result.Error);
    }

    [TestMethod]
    public async Task Convert_BadTreeAndMissingFile_ReportsBothAndGoesOn()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("a.mrg", "(ROOT (NN one))\n(ROOT (NN two)\n(ROOT (NN three))\n");

        var result = await CliProcess.RunAsync("convert", "--output", "tokens", folder.PathOf("none.mrg"), file);

        Assert.AreEqual((1, "one\nthree\n"), (result.ExitCode, result.Output));
        Assert.Contains("none.mrg: no such file", result.Error);
        Assert.Contains("a.mrg: line 2: ", result.Error);
    }

    [TestMethod]
    public async Task Convert_NamedEncoding_PrintsUtf8()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("a.mrg"), "(ROOT (NN café))", Encoding.Latin1);

        var result = await CliProcess.RunAsync("convert", "--encoding", "latin1", folder.PathOf("a.mrg"));

        Assert.AreEqual((0, "(ROOT (NN café))\n"), (result.ExitCode, result.Output));
    }

    [TestMethod]
    [DataRow("--encoding", "klingon")]
    [DataRow("--dialect", "7")]
    [DataRow("--output", "xml")]
    [DataRow("--outptu", "tokens")]
    public async Task Convert_WrongOption_IsBadUsage(string option, string value)
    {
        var result = await CliProcess.RunAsync("convert", option, value);

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains(option, result.Error);
    }
}
