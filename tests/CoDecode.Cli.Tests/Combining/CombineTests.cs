namespace CoDecode.Cli.Tests.Combining;

[TestClass]
public sealed class CombineTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private int _files;

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task Combine_ThreeFiles_ChangesOnlyHeadsAndRelationsOfTheFirst()
    {
        const string First = "# text = abc\n1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n1\ta\tA\tX\tx\tF=1\t0\tdep\t0:dep\tM\n"
            + "2\tb\tB\t_\t_\t_\t1\tdep\t_\t_\n2.1\te\t_\t_\t_\t_\t_\t_\t1:x\t_\n3\tc\tC\tX\tx\t_\t2\tobj\t_\tN\n\n";
        var other = Write(Sentence("011"));

        var result = await CliProcess.PipeAsync(First, "combine", "-", other, other, "--gold", Write(Sentence("012")));

        Assert.AreEqual((0, First.Replace("2\tobj", "1\tdep", StringComparison.Ordinal)), (result.ExitCode, result.Output));
        StringAssert.Matches(result.Error, new(@"\n3 +2 +100.00\s+2\+1 +1 +0.00\s"));
        StringAssert.Matches(result.Error, new(@"\nFloor +66.67 +66.67 +0.00 +0.00\s"));
        StringAssert.Matches(result.Error, new(@"\nCeiling +100.00 +66.67 +100.00 +0.00\s"));
    }

    [TestMethod]
    [DataRow("rates")]
    [DataRow("groups")]
    public async Task Combine_LearnedScheme_LetsTheReliableParserOutvoteTwo(string scheme)
    {
        string Many(string heads) => Write(string.Concat(Enumerable.Repeat(Sentence(heads), 5)));
        var (right, wrong) = (Many("011"), Many("012"));

        var result = await CliProcess.RunAsync(
            "combine", wrong, wrong, right, "--scheme", scheme, "--learn", right, "--parses", wrong, wrong, right);

        Assert.AreEqual((0, File.ReadAllText(right)), (result.ExitCode, result.Output));
        StringAssert.Contains(result.Error, $"Learned from 5 sentences: --scheme {scheme}");
    }

    [TestMethod]
    [DataRow("1", "011")]
    [DataRow("5", "012")]
    public async Task Combine_NBestLists_WeighsTreesByTheirProbabilities(string beta, string heads)
    {
        // Relative to the best, the other two weigh 0.61 + 0.55 at beta 1, and 0.08 + 0.05 at 5.
        var list = Ranked(1, "-1000", "012") + Ranked(2, "-1000.5", "011") + Ranked(3, "-1000.6", "011");

        var result = await CliProcess.PipeAsync(list + list + Ranked(1, "-Infinity", "20"), "combine", "-", "--beta", beta);

        var fused = "# id = 1\n" + Sentence(heads);
        Assert.AreEqual((0, fused + fused + "# id = 1\n" + Sentence("20")), (result.ExitCode, result.Output));
    }

    [TestMethod]
    public async Task Combine_RankedTreeWithABadScore_NamesItsLine()
    {
        var result = await CliProcess.PipeAsync(Ranked(1, "-1", "0") + Ranked(2, "-1,5", "0"), "combine", "-");

        Assert.AreEqual(1, result.ExitCode);
        StringAssert.Contains(result.Error, "line 9: a ranked tree needs");
    }

    [TestMethod]
    public async Task Combine_MalformedParses_AbstainAndCostNoOtherSentence()
    {
        var plain = Write(Sentence("21") + Sentence("011"));
        var ranked = Write(Ranked(1, "-1", "21") + Ranked(2, "-2", "20") + Ranked(1, "-1", "012"));

        var result = await CliProcess.RunAsync("combine", plain, ranked);

        Assert.AreEqual((1, "# id = 1\n" + Sentence("20") + Sentence("011")), (result.ExitCode, result.Output));
        StringAssert.Contains(result.Error, $"{plain}: line 1: the heads form a cycle");
        StringAssert.Contains(result.Error, $"{ranked}: line 4: the heads form a cycle");
    }

    [TestMethod]
    [DataRow("", "has ended, but")]
    [DataRow("01", "word 3 is 'c' in ")]
    public async Task Combine_FilesDoNotLineUp_NamesTheFirstSentenceThatDiffers(string heads, string cause)
    {
        var first = Write(Sentence("0") + "# sent_id = s2\n" + Sentence("011") + Sentence("0"));

        var result = await CliProcess.RunAsync("combine", first, Write(Sentence("0") + Sentence(heads)));

        Assert.AreEqual((1, Sentence("0")), (result.ExitCode, result.Output));
        StringAssert.Contains(result.Error, "do not line up at sentence 2 (sent_id = s2)");
        StringAssert.Contains(result.Error, cause);
    }

    [TestMethod]
    [DataRow("a b --learn g --parses a", "as many --parses as files to combine: 2")]
    [DataRow("a --exponent 2", "--exponent goes with --learn")]
    [DataRow("a --learn g --parses a --parameter pos+size", "not 'size'")]
    [DataRow("a --beta -1", "--beta must be")]
    public async Task Combine_WrongOptions_AreAUsageError(string arguments, string message)
    {
        var result = await CliProcess.RunAsync(["combine", .. arguments.Split(' ')]);

        Assert.AreEqual(2, result.ExitCode);
        StringAssert.Contains(result.Error, message);
    }

    /// <summary>The words a, b, c and so on, with a digit for each one's head.</summary>
    private static string Sentence(string heads) =>
        string.Concat(heads.Select((head, word) => $"{word + 1}\t{(char)('a' + word)}\t_\tX\t_\t_\t{head}\tdep\t_\t_\n")) + "\n";

    private static string Ranked(int rank, string score, string heads) =>
        $"# id = 1\n# rank = {rank}\n# score = {score}\n{Sentence(heads)}";

    private string Write(string text) => _folder.Write($"{++_files}.conllu", text);
}
