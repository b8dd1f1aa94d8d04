using System.Text.Json;
using static CoDecode.Cli.Tests.Reranking.SampleReranker;

namespace CoDecode.Cli.Tests.Reranking;

[TestClass]
public sealed class RerankVerbTests
{
    private const string Flat = "(ROOT (NP (NNS Dogs) (NNS bark)))", Deep = "(ROOT (S (NP (NNS Dogs)) (VP (VBP bark))))";

    [TestInitialize]
    public Task Prepare() => PrepareRerankerAsync();

    [TestMethod]
    public async Task Rerank_TheDevListsFromAFile_ScoresWhatTrainingReportedAndWhatParseGives()
    {
        using var folder = new ScratchFolder();
        var words = (await CliProcess.RunAsync("convert", "--output", "tokens", Dev)).Output;
        var lists = await CliProcess.PipeAsync(words, "parse", "--model", Latent, "--k-best", "50", "--output", "json");

        var reranked = await CliProcess.PipeAsync(lists.Output, "rerank", "--reranker", RerankerFile);

        var staged = await CliProcess.PipeAsync(words, "parse", "--model", Latent, "--reranker", RerankerFile);
        Assert.AreEqual(staged.Output, reranked.Output);
        using var scored = JsonDocument.Parse(
            (await CliProcess.RunAsync("eval", Dev, folder.Write("out.mrg", reranked.Output), "--json")).Output);
        var f1 = scored.RootElement.GetProperty("f1").GetDouble();
        Assert.Contains($"dev F1 reranked     {f1:F2}", (await PrepareRerankerAsync()).Output);
        Assert.DoesNotContain("warning", reranked.Error);
    }

    [TestMethod]
    public async Task Train_AgainOnOneThreadFromTheCache_RetrainsNothingAndWritesTheSameBytes()
    {
        using var folder = new ScratchFolder();

        var again = await CliProcess.RunAsync([.. Command, "--threads", "1", "--out", folder.PathOf("again")]);

        Assert.Contains("Fold 2 of 2", (await PrepareRerankerAsync()).Error);
        Assert.DoesNotContain("Fold", again.Error);
        CollectionAssert.AreEqual(File.ReadAllBytes(RerankerFile), File.ReadAllBytes(folder.PathOf("again")));
    }

    [TestMethod]
    public async Task Train_OnAnotherParsersLists_LearnsToPreferTheirSecondTrees()
    {
        using var folder = new ScratchFolder();
        var gold = folder.Write("gold.mrg", string.Concat(Enumerable.Repeat($"{Deep}\n", 13)));
        var lists = folder.Write("lists", "(())\n\n" + string.Concat(Enumerable.Repeat($"-1\t{Flat}\n-2\t{Deep}\n\n", 12)));
        var path = folder.PathOf("foreign.reranker");
        await CliProcess.RunAsync(
            "rerank", "--treebank", gold, "--dev", gold, "--lists", lists, "--dev-lists", lists,
            "--features", "collins", "--out", path);

        var reranked = await CliProcess.RunAsync("rerank", "--reranker", path, lists);

        CollectionAssert.AreEqual(Enumerable.Repeat(Deep, 12).Prepend("(())").ToArray(), reranked.Lines);
        Assert.Contains("changed the first tree in 12 of 12 lists", reranked.Error);
        var described = await CliProcess.RunAsync("info", path);
        Assert.MatchesRegex(@"reranker for +lists from files\n(.*\n)*features .*: collins\n", described.Output);
    }

    [TestMethod]
    public async Task Train_TwoTreesWithNoWordInCommonAsTheDevSetToo_WritesARerankerAndWarns()
    {
        using var folder = new ScratchFolder();
        var trees = folder.Write("two.mrg", $"{Deep}\n{File.ReadLines(Dev).First()}\n");

        var result = await CliProcess.RunAsync(
            "rerank", "--model", Latent, "--treebank", trees, "--dev", trees, "--size", "small", "--out", folder.PathOf("out"));

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.Contains($"1 of the 2 sentences of {trees} are in the treebank too", result.Error);
        Assert.Contains("does not help on the dev set", result.Error);
    }

    [TestMethod]
    public async Task Train_ListsOfOtherSentences_NamesTheFirstThatDiffers()
    {
        using var folder = new ScratchFolder();
        var lists = folder.Write("lists", $"-1\t{Flat}\n\n");

        var result = await CliProcess.RunAsync([.. Command, "--lists", lists, "--out", folder.PathOf("out")]);

        Assert.AreEqual(1, result.ExitCode);
        Assert.Contains($"at sentence 1: word 1 is 'Dogs' in {lists} (line 1) but 'A' in the treebank", result.Error);
    }

    [TestMethod]
    public async Task Train_TheTreebankOfAnotherStandard_IsRefused()
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.RunAsync(
            "rerank", "--model", Latent, "--treebank", SampleModels.TreebankOf("flat"), "--dev", Dev,
            "--out", folder.PathOf("out"));

        Assert.AreEqual(1, result.ExitCode);
        Assert.Contains($"its labels are not those of {Latent}", result.Error);
    }

    [TestMethod]
    public async Task Rerank_AMalformedAndAFailedList_KeepTheirPlacesAndCostNoOther()
    {
        var lists = $"-1\t(ROOT (NP (NNS Dogs)\n\n-Infinity\t(())\n\n-1\t{Flat}\n-1\t{Deep}\n\n";

        var result = await CliProcess.PipeAsync(lists, "rerank", "--reranker", RerankerFile, "--output", "nbest");

        Assert.AreEqual(1, result.ExitCode);
        Assert.Contains("line 1:", result.Error);
        Assert.Contains("has no confidences", result.Error);
        Assert.MatchesRegex(@"^\n\n(.+\n){2}\n\z", result.Output);
        CollectionAssert.AreEquivalent(new[] { Deep, Flat }, result.Lines[2..4].Select(line => line.Split('\t')[1]).ToArray());
    }

    [TestMethod]
    [DataRow("Give --treebank, --dev and --out")]
    [DataRow("Reranking lists needs --reranker", "lists")]
    [DataRow("--folds is for training", "--reranker", "r", "--folds", "3")]
    [DataRow("Give --model, or", "--treebank", "t", "--dev", "d", "--out", "o", "--lists", "l")]
    [DataRow("not 'syntax'", "--treebank", "t", "--dev", "d", "--out", "o", "--model", "m", "--features", "syntax")]
    [DataRow("unless --features has brown", "--treebank=t", "--dev=d", "--out=o", "--model=m", "--features=none", "--clusters=c")]
    public async Task Rerank_FlagsThatDoNotFit_IsAUsageError(string message, params string[] flags)
    {
        var result = await CliProcess.RunAsync(["rerank", .. flags]);

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }
}
