namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class TrainTests
{
    private static readonly string Deep = Path.Combine(TestFiles.RepositoryRoot, "src", "CoDecode.Cli", "Samples", "deep.mrg");
    private static readonly string[] Quick = ["--size", "small", "--epochs", "2", "--threads", "1"];

    [TestMethod]
    public async Task Train_WithoutDev_HoldsTreesOutAndReportsEachEpoch()
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.RunAsync(["train", "--treebank", Deep, "--out", folder.PathOf("new/owl.model"), .. Quick]);

        Assert.AreEqual((0, ""), (result.ExitCode, result.Output), result.Error);
        Assert.Contains("8 more are held out", result.Error);
        Assert.MatchesRegex(@"epoch 2/2  loss \d+\.\d+  dev F1 \d+\.\d+  0:00 left", result.Error);
        Assert.AreEqual("owl", Members.ModelFile.Load(Directory.GetFiles(folder.PathOf("new")).Single()).Member.Info.Name);
    }

    [TestMethod]
    public async Task Train_MalformedTree_NamesItsLineAndWritesNothing()
    {
        using var folder = new ScratchFolder();
        var trees = folder.Write("bad.mrg", "(ROOT (NP (NN ice)))\n(ROOT (NP (NN snow))\n(ROOT (NP (NN hail)))\n");

        var result = await CliProcess.RunAsync(["train", "--treebank", trees, "--out", folder.PathOf("m.model"), .. Quick]);

        Assert.AreEqual(1, result.ExitCode);
        Assert.Contains("bad.mrg: line 2", result.Error);
        Assert.HasCount(1, Directory.GetFiles(folder.Path));
    }

    [TestMethod]
    public async Task Train_OutputIsTheTreebank_IsBadUsage()
    {
        using var folder = new ScratchFolder();
        var trees = folder.Write("one.mrg", "(ROOT (NP (NN ice)))\n");

        var result = await CliProcess.RunAsync("train", "--treebank", trees, "--out", trees);

        Assert.AreEqual(2, result.ExitCode);
        Assert.AreEqual("(ROOT (NP (NN ice)))\n", File.ReadAllText(trees));
    }

    [TestMethod]
    [DataRow("raw/greynir_corpus_00409.gld")]
    [DataRow("raw/icepahc_2008_ofsi.psd")]
    [DataRow("raw/craft_11319941.tree")]
    [DataRow("raw/GUM_news_iodine.ptb")]
    [DataRow("cases/wide-root.mrg")]
    public async Task Train_PublishedFile_TrainsAsItIs(string file)
    {
        var trees = TestFiles.Shared($"formats/{file}");
        using var folder = new ScratchFolder();

        var result = await CliProcess.RunAsync(["train", "--treebank", trees, "--out", folder.PathOf("m.model"), .. Quick]);

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.IsNotEmpty(Members.ModelFile.Load(folder.PathOf("m.model")).Member.Info.Labels.Names);
    }
}
