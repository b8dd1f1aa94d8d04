using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class AdaptDependenciesTests
{
    [TestMethod]
    public async Task Adapt_TwoDependencyModels_TrainsOnTheAgreedTreesAndWritesThemAsConllu()
    {
        using var folder = new ScratchFolder();
        var treebank = Path.Combine(TestFiles.RepositoryRoot, "tests", "Common", "sample.conllu");
        var (forward, backward, adapted) = (folder.PathOf("f.model"), folder.PathOf("b.model"), folder.PathOf("a.model"));
        string[] common = ["--treebank", treebank, "--threads", "1"];
        string[] train = ["train", "--kind", "dependency"];
        await Task.WhenAll(
            CliProcess.RunAsync([.. train, .. common, "--out", forward]),
            CliProcess.RunAsync(
                [.. train, "--learner", "margin", "--direction", "backward", "--out", backward, .. common]));

        var result = await CliProcess.PipeAsync(
            "The owl sleeps .\nThe owl sees the owl .\n",
            [
                "adapt", "--model", forward, "--model", backward, "--text", "-", .. common,
                "--agreed", folder.PathOf("agreed.conllu"), "--out", adapted,
            ]);

        Assert.AreEqual(0, result.ExitCode, result.Error);
        var added = ConlluReader.Read(folder.PathOf("agreed.conllu"), new TreebankOptions()).Single();
        Assert.AreEqual("2 3 0 5 3 3", string.Join(' ', added.Words.Select(row => row.Head)));
        var sentences = ConlluReader.Read(treebank, new TreebankOptions()).Count() + 1;
        Assert.Contains($"{sentences} sentences", (await CliProcess.RunAsync("info", adapted)).Output);
    }
}
