namespace CoDecode.Cli.Tests.Fusing;

[TestClass]
public sealed class FuseTests : IDisposable
{
    private const string A = "(ROOT (A (t a) (t b)))";
    private const string B = "(ROOT (B (t a) (t b)))";
    private const string Other = "(ROOT (A (t a) (t c)))";
    private const string Overconfident = $"-1\t{A}\n-4\t{B}\n-4\t{B}\n-4\t{B}\n\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task Fuse_ListsWithFailures_GivesALineForEachThatEvalLinesUp()
    {
        var lists = $"-1\t{A}\n\n\n{Overconfident}-Infinity\t(ROOT (NOPARSE (XX a) (XX b)))\n\n"
            + $"-1\t{A}\n-1\t{B}\n-1\t(C (t a) (t b))\n";

        var result = await CliProcess.PipeAsync(lists, "fuse", "--beta", "0.1");
        var score = await CliProcess.PipeAsync(result.Output, "eval", "--json", Write("gold", A, A, B, A, A), "-");

        var expected = $"{A}\n(())\n{B}\n(ROOT (NOPARSE (XX a) (XX b)))\n(ROOT (t a) (t b))\n";
        Assert.AreEqual((0, expected), (result.ExitCode, result.Output));
        Assert.Contains("first tree 1 (33.3%), another listed tree 1 (33.3%), new tree 1 (33.3%); 2 more", result.Error);
        Assert.Contains("\"sentences\":5,\"errors\":0,\"skipped\":1", score.Output);
    }

    [TestMethod]
    [DataRow("1,1,1", B)]
    [DataRow("3,1,1", A)]
    public async Task Fuse_FilesOfSeveralFormats_VoteWithTheirWeights(string weights, string expected)
    {
        string[] files =
            [Write("1", A, "(())"), Write("2", $"-9\t{B}", "", ""), Write("3", "1\t1", "-1", B, "1\t2", "-1", Other)];
        var result = await CliProcess.RunAsync(["fuse", "--weights", weights, .. files]);
        Assert.AreEqual((0, $"{expected}\n{Other}\n"), (result.ExitCode, result.Output));
    }

    [TestMethod]
    [DataRow($"{A}\n{Other}\n", "at sentence 2: word 2 is 'c' in standard input (line 2) but 'b' in")]
    [DataRow($"{A}\n", "at sentence 2: standard input has ended")]
    public async Task Fuse_FilesThatDoNotLineUp_NamesTheFirstDifference(string input, string message)
    {
        var result = await CliProcess.PipeAsync(input, "fuse", "-", Write("other", A, A));
        Assert.AreEqual((1, $"{A}\n"), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    [TestMethod]
    public async Task Fuse_AMalformedList_KeepsTheOthersAndFails()
    {
        var result = await CliProcess.PipeAsync($"-1\t(A (t a)\n\n-1\t{B}\n", "fuse");
        Assert.AreEqual((1, $"(())\n{B}\n"), (result.ExitCode, result.Output));
        Assert.Contains("error: standard input: line 1: ", result.Error);
    }

    [TestMethod]
    public async Task Fuse_WithGold_PrintsFlagsThatGiveItsScoreAndKeepsTheGivenOnes()
    {
        var tuned = await CliProcess.PipeAsync(Overconfident, "fuse", "--gold", Write("gold", B), "--n", "4");
        var fused = await CliProcess.PipeAsync(Overconfident, ["fuse", .. tuned.Lines[0].Split(' ')]);
        var refused = await CliProcess.PipeAsync(Overconfident, "fuse", "--gold", Write("other", Other));

        Assert.StartsWith("--n 4 --beta ", tuned.Output);
        Assert.Contains("F1 of the first trees 0.00, fused 100.00", tuned.Error);
        Assert.AreEqual($"{B}\n", fused.Output);
        Assert.AreEqual((1, ""), (refused.ExitCode, refused.Output));
    }

    [TestMethod]
    [DataRow("nbest", "score")]
    [DataRow("json", "confidence")]
    public async Task Fuse_TheFirstOfOurOwnTrees_IsWhatParsePrints(string output, string weighting)
    {
        const string Sentences = "The dog saw a cat ( twice ) .\nfar too many words for the limit that is set\nDogs bark .\n";
        await SampleModels.PrepareAsync();
        string[] parse = ["parse", "--model", SampleModels.Deep, "--max-words", "9"];
        var lists = await CliProcess.PipeAsync(Sentences, [.. parse, "--output", output, "--k-best", "5"]);

        var fused = await CliProcess.PipeAsync(lists.Output, "fuse", "--n", "1", "--threshold", "0", "--weighting", weighting);

        Assert.AreEqual((0, (await CliProcess.PipeAsync(Sentences, parse)).Output), (fused.ExitCode, fused.Output));
        Assert.DoesNotContain("warning", fused.Error);
    }

    [TestMethod]
    [DataRow("--n 0")]
    [DataRow("--beta NaN")]
    [DataRow("--threshold 50")]
    [DataRow("--weighting rank --beta 2")]
    [DataRow("--weights 1,2")]
    [DataRow("--weights 0")]
    [DataRow("--params a.prm")]
    [DataRow("--gold -")]
    [DataRow("--treshold")]
    public async Task Fuse_BadUsage_IsRefused(string flags) =>
        Assert.AreEqual(2, (await CliProcess.RunAsync(["fuse", .. flags.Split(' ')])).ExitCode);

    private string Write(string name, params string[] lines) => _folder.Write(name, string.Join('\n', lines) + "\n");
}
