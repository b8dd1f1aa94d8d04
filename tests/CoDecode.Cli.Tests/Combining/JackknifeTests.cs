namespace CoDecode.Cli.Tests.Combining;

[TestClass]
public sealed class JackknifeTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Jackknife_HalvesWithTheirOwnLabels_ParsesEachWithTheOthers(bool goldTags)
    {
        using var folder = new ScratchFolder();
        var treebank = folder.Write("train.conllu", Half("NOUN", "nsubj") + Half("PROPN", "obj"));

        var result = await CliProcess.RunAsync(
        [
            "jackknife", "--treebank", treebank, "--out", folder.PathOf("folds"), "--folds", "2", "--threads", "1",
            "--parser", "maxent-backward", .. goldTags ? ["--gold-tags"] : Array.Empty<string>(),
        ]);

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.AreEqual(
            goldTags ? Half("NOUN", "obj") + Half("PROPN", "nsubj") : Half("PROPN", "obj") + Half("NOUN", "nsubj"),
            File.ReadAllText(folder.PathOf("folds/maxent-backward.conllu")));
    }

    [TestMethod]
    public async Task Jackknife_MoreFoldsThanSentences_IsRefused()
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.PipeAsync(
            Half("NOUN", "nsubj"), "jackknife", "--treebank", "-", "--out", folder.Path, "--folds", "21");

        Assert.AreEqual(1, result.ExitCode);
        StringAssert.Contains(result.Error, "20 sentences are too few for 21 folds");
    }

    private static string Half(string tag, string relation) => string.Concat(
        Enumerable.Repeat($"1\tdogs\t_\t{tag}\t_\t_\t2\t{relation}\t_\t_\n2\tbark\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n", 20));
}
