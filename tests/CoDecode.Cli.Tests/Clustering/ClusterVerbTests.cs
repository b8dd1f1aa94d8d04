using System.IO.Compression;

namespace CoDecode.Cli.Tests.Clustering;

[TestClass]
public sealed class ClusterVerbTests
{
    private const string Text = "the cat runs\nthe dog sleeps\na dog runs\na cat sleeps\nthe cat runs\n";

    [TestMethod]
    public async Task Cluster_FilesOrStandardInput_GivesPathsThatShowLists()
    {
        using var folder = new ScratchFolder();
        var (packed, paths) = (folder.PathOf("b.txt.gz"), folder.PathOf("new/words.paths"));
        using (var writer = new StreamWriter(new GZipStream(File.Create(packed), CompressionLevel.Fastest)))
        {
            writer.Write(Text);
        }

        var piped = await CliProcess.PipeAsync(Text + Text, "cluster", "--clusters", "3");
        var filed = await CliProcess.RunAsync(
            "cluster", "--clusters", "3", folder.Write("a.txt", Text.TrimEnd()), packed, "--out", paths);
        var shown = await CliProcess.RunAsync("cluster", "--show", paths);

        Assert.AreEqual((0, ""), (filed.ExitCode, filed.Output), filed.Error);
        Assert.AreEqual(piped.Output, File.ReadAllText(paths));
        Assert.Contains("read 30 words, 6 distinct", filed.Error);
        Assert.AreEqual("2  cat dog|2  runs sleeps|2  the a", string.Join('|', shown.Lines.Select(line => line[4..]).Order()));
    }

    [TestMethod]
    public async Task Cluster_RawTextInLowerCase_CountsTokens()
    {
        var result = await CliProcess.PipeAsync(
            "The cat (a pet) ran. Then the Cat slept.", "cluster", "--input", "text", "--lowercase", "--min-count", "2");

        Assert.AreEqual(". cat the", string.Join(' ', result.Lines.Select(line => line.Split('\t')[1]).Order()));
        Assert.Contains("each is a cluster of its own", result.Error);
    }

    [TestMethod]
    [DataRow("Well, the cat ran.", "tokens", true)]
    [DataRow("(S (NP (N cats)) (V run))", "tokens", true)]
    [DataRow("Well, the cat ran.", "text", false)]
    [DataRow("Well , the cat ( Tom ) ran .", "tokens", false)]
    public async Task Cluster_UntokenizedInputAsTokens_Warns(string text, string format, bool warns)
    {
        var result = await CliProcess.PipeAsync(text, "cluster", "--input", format);

        Assert.AreEqual((0, warns), (result.ExitCode, result.Error.Contains("--input text", StringComparison.Ordinal)));
    }

    [TestMethod]
    public async Task Cluster_WithModel_CutsWordsAsParseDoes()
    {
        const string Raw = "She didn't say \"no\" to Mr. Smith's well-known dog.";
        await SampleModels.PrepareAsync();

        var parsed = await CliProcess.PipeAsync(Raw, "parse", "--input", "text", "--model", SampleModels.Deep);
        var styled = await CliProcess.PipeAsync(Raw, "cluster", "--input", "text", "--model", SampleModels.Deep);
        var plain = await CliProcess.PipeAsync(Raw, "cluster", "--input", "text");

        var leaves = parsed.Output.Split(' ').Where(atom => atom.Contains(')')).Select(atom => atom.TrimEnd(')', '\n'));
        CollectionAssert.AreEquivalent(leaves.Distinct().ToArray(), Array.ConvertAll(styled.Lines, line => line.Split('\t')[1]));
        Assert.AreNotEqual(plain.Output, styled.Output);
    }

    [TestMethod]
    public async Task Show_AtADepth_JoinsClustersAndHidesControlCharacters()
    {
        var result = await CliProcess.PipeAsync(
            "1\tx\u001B\t1\n000\trare\t1\n001\tcommon\t9\n01\ty\t2\n", "cluster", "--show", "-", "--depth", "2");

        Assert.AreEqual("00  2  common rare\n01  1  y\n1   1  x\uFFFD\n", result.Output);
    }

    [TestMethod]
    [DataRow(" \n", "", 1, "standard input: there are no words to cluster")]
    [DataRow("a b", "--min-count 2", 1, "no word occurs 2 times")]
    [DataRow("", "--out .", 2, "--out must name a file")]
    [DataRow("", "--clusters 5001", 2, "between 2 and 5000")]
    [DataRow("", "--model m", 2, "--model goes with --input text")]
    [DataRow("", "--depth 2", 2, "--depth goes with --show")]
    [DataRow("", "--show p --lowercase", 2, "--lowercase has no effect")]
    public async Task Cluster_BadRequest_SaysWhy(string input, string arguments, int status, string expected)
    {
        var result = await CliProcess.PipeAsync(input, $"cluster {arguments}".TrimEnd().Split(' '));

        Assert.AreEqual((status, ""), (result.ExitCode, result.Output));
        Assert.Contains(expected, result.Error);
    }
}
