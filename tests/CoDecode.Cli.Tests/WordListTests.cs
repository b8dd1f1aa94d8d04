using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class WordListTests
{
    [TestMethod]
    public async Task Parse_ModelTrainedWithLists_AppliesThemAndGivesTheWordsBack()
    {
        using var folder = new ScratchFolder();
        var model = folder.PathOf("lists.model");
        var treebank = Path.Combine(TestFiles.RepositoryRoot, "tests", "Common", "sample.conllu");
        var training = await CliProcess.RunAsync(
            "train", "--kind", "dependency", "--treebank", treebank,
            "--word-groups", folder.Write("groups", "sees zorbs\nowl grey_heron"),
            "--expressions", folder.Write("expressions", "grey heron | 2:listed 0 | 1"), "--threads", "1", "--out", model);
        Assert.AreEqual(0, training.ExitCode, training.Error);

        var result = await CliProcess.PipeAsync(
            "A fox zorbs the grey heron .\n", "parse", "--model", model, "--output", "conllu");

        var rows = ConlluReader.Read(new StringReader(result.Output), "output", new TreebankOptions()).Single().Words;
        Assert.AreEqual(
            "A/2/det fox/3/nsubj zorbs/0/root the/5/det grey/6/listed heron/3/obj ./3/punct",
            string.Join(' ', rows.Select(row => $"{row.Form}/{row.Head}/{row.Deprel}")));
    }
}
