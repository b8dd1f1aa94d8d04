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
    public async Task Train_InitFromAnotherStandardWithEmbeddings_HasItsOwnLabelsAndTheEarlierShape()
    {
        await SampleModels.PrepareAsync();
        using var folder = new ScratchFolder();
        var vectors = folder.Write("words.vec", "3 2\r\nfarmer 0.5 1 \r\nzzyzx 0.4 1 \r\nopened -1 0.1 \r\n");
        string[] warm = ["train", "--treebank", Deep, "--init", SampleModels.Flat, "--epochs", "1", "--threads", "1"];

        var result = await CliProcess.RunAsync([.. warm, "--embeddings", vectors, "--out", folder.PathOf("m.model")]);

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.Contains("words.vec: read 3 vectors of 2 numbers", result.Error);
        var (model, earlier) = (Members.ModelFile.Load(folder.PathOf("m.model")), Members.ModelFile.Load(SampleModels.Flat));
        Assert.Contains(earlier.Describe().Single(fact => fact.Name == "network"), model.Describe());
        Assert.Contains("NP", model.Member.Info.Labels.Names);
        Assert.DoesNotContain("SUBJ", model.Member.Info.Labels.Names);

        // The two words differ only in that one of them has a vector.
        var passes = model.Member.Analyse([new(["zzyzx"]), new(["zzxzx"])]);
        CollectionAssert.AreNotEqual(passes[0].Evidence.Tags.Values, passes[1].Evidence.Tags.Values);
    }

    [TestMethod]
    [DataRow("--embeddings", "m.model", false, 1, "given: line 2: expected a word and 2 numbers, but found 1")]
    [DataRow("--embeddings", "given", false, 2, "given")]
    [DataRow("--init", "m.model", false, 1, "given: not a CoDecode model")]
    [DataRow("--init", "m.model", true, 2, "--size cannot be used with --init")]
    public async Task Train_BadInitOrEmbeddings_SaysWhyAndWritesNothing(
        string flag, string output, bool sized, int status, string message)
    {
        const string Text = "ice 1 2\nsnow 1\n";
        using var folder = new ScratchFolder();
        var given = folder.Write("given", Text);

        var result = await CliProcess.RunAsync(
            ["train", "--treebank", Deep, flag, given, "--out", folder.PathOf(output), .. sized ? Quick : []]);

        Assert.AreEqual(status, result.ExitCode, result.Error);
        Assert.Contains(message, result.Error);
        Assert.AreEqual(Text, File.ReadAllText(Directory.GetFiles(folder.Path).Single()));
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
