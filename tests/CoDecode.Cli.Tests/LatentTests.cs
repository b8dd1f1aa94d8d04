namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class LatentTests
{
    private const string Sentence = "The sailor opened the box with a knife .\n";

    private static readonly string Model = Path.Combine(AppContext.BaseDirectory, "latent.model");
    private static readonly string Treebank = SampleModels.TreebankOf("deep");
    private static readonly Lazy<Task<CliResult>> Training = new(() => TrainAsync(Treebank, Model, "--grammars", "2"));

    [TestInitialize]
    public async Task TrainOnce() => Assert.AreEqual(0, (await Training.Value).ExitCode, (await Training.Value).Error);

    [TestMethod]
    public async Task Parse_WithConstraints_ObeysThem()
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.PipeAsync(
            Sentence + Sentence, "parse", "--model", Model, "--constraints", folder.Write("spans", "+3-8:NP\n-3-8 +2-8:VP\n"));

        Assert.AreEqual((0, ""), (result.ExitCode, result.Error));
        Assert.Contains("(VP (VBD opened) (NP (NP (DT the) (NN box)) (PP", result.Lines[0]);
        Assert.Contains("(VP (VBD opened) (NP (DT the) (NN box)) (PP", result.Lines[1]);
    }

    [TestMethod]
    public async Task Parse_NoLikelyTree_RetriesAndThenFlagsAPartialOne()
    {
        using var folder = new ScratchFolder();
        var trees = "(ROOT (S (NP (D the) (N owl)) (VP (V sleeps))))\n";
        var model = folder.PathOf("one.model");
        await TrainAsync(folder.Write("one.mrg", string.Concat(Enumerable.Repeat(trees, 90))), model);

        var result = await CliProcess.PipeAsync(
            "the sleeps owl\nthe owl the owl\n", "parse", "--model", model, "--output", "json");

        Assert.AreEqual(0, result.ExitCode);
        Assert.Contains("(ROOT (S (NP (D the) (N sleeps)) (VP (V owl))))", result.Lines[0]);
        Assert.DoesNotContain("partial", result.Lines[0]);
        Assert.Contains("(NP (D the) (N owl))", result.Lines[1]);
        Assert.Contains("\"partial\":true", result.Lines[1]);
        Assert.Contains("line 2: 'one' found only a partial tree", result.Error);
    }

    [TestMethod]
    public async Task Serve_BesideASpanMember_GivesTheBytesOfLocalParsing()
    {
        await SampleModels.PrepareAsync();
        using var peer = new RunningCli(["serve", "--model", SampleModels.Flat, "--listen", "127.0.0.1:0"]);
        using var lead =
            new RunningCli(["serve", "--model", Model, "--peer", await peer.ReadLineAsync(), "--listen", "127.0.0.1:0"]);
        string[] flags = ["--member", "all", "--output", "json", "--k-best", "3"];

        var served = await CliProcess.PipeAsync(Sentence, ["parse", "--server", await lead.ReadLineAsync(), .. flags]);

        Assert.Contains("(PP (IN with) (NP (DT a) (NN knife)))", served.Output);
        Assert.AreEqual(
            await CliProcess.PipeAsync(Sentence, ["parse", "--model", Model, "--model", SampleModels.Flat, .. flags]), served);
    }

    [TestMethod]
    public async Task Train_WithALexiconAndRawText_TagsNewWordsByThem()
    {
        using var folder = new ScratchFolder();
        var (model, lexicon) = (folder.PathOf("extended.model"), folder.Write("words.tsv", "blick\tJJ\nwug\tNNS\nodd\tNOPE\n"));

        var training = await TrainAsync(
            Treebank, model, "--preterminals", "full", "--lexicon", lexicon, "--raw-text",
                folder.Write("raw.txt", "The dog slept."));

        Assert.Contains("passed over 1 of 3 lines", training.Error);
        Assert.Contains("extendlex, with 6 external words", (await CliProcess.RunAsync("info", model)).Output);
        Assert.Contains("(JJ blick) (NNS wug)",
            (await CliProcess.PipeAsync("She opened the blick wug .\n", "parse", "--model", model)).Output);
    }

    [TestMethod]
    [DataRow("--rare-words extendlex", "needs --lexicon or --raw-text")]
    [DataRow("--rare-words replace --lexicon words.tsv", "no effect with --rare-words replace")]
    [DataRow("--rounds 7", "--rounds")]
    public async Task Train_OptionsThatCannotWork_AreRefused(string options, string fault)
    {
        using var folder = new ScratchFolder();

        var result = await TrainAsync(Treebank, folder.PathOf("no.model"), options.Split(' '));

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains(fault, result.Error);
    }

    private static Task<CliResult> TrainAsync(string treebank, string model, params string[] options) =>
        CliProcess.RunAsync(["train", "--kind", "latent", "--treebank", treebank, "--threads", "1", "--out", model, .. options]);
}
