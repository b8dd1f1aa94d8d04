namespace CoDecode.Treebanks.Tests.Input;

[TestClass]
public sealed class FolderTests
{
    [TestMethod]
    public void Read_PennLayout_TakesTheTreesInOrderAndSaysWhatItPassedOver()
    {
        using var folder = new ScratchFolder();
        folder.Write("parsed/mrg/wsj/01/wsj_0100.mrg", Tree("second"));
        folder.Write("parsed/mrg/wsj/00/wsj_0001.mrg", Tree("first"));
        folder.Write("parsed/mrg/wsj/00/wsj_0001.mrg~", Tree("backup"));
        folder.Write("parsed/prd/wsj/00/wsj_0001.prd", "( (S (NP first)))");
        folder.Write("tagged/wsj_0001.txt", Tree("layer"));
        folder.Write("README", Tree("example"));
        folder.Write(".git/x.mrg", Tree("hidden"));
        folder.Write("notes.txt", "(Not a tree.)");
        folder.Write("trees/extra.txt", Tree("third"));

        var reading = Reading.Of(folder.Path);

        reading.AssertGave(Tree("first"), Tree("second"), Tree("third"));
        Assert.Contains("passed over 5 files", reading.Notes);
        Assert.Contains("read 3 trees from 3 files", reading.Notes);
    }

    [TestMethod]
    [DataRow("const/a.ptb", "_build/src/const/a.ptb", "rst/lisp_nary/a.dis")]
    [DataRow("finished/a.psd", "texts/a.psd", "parsing/b.psd")]
    [DataRow("devset/psd/a.gld", "psd/silver/silver.psd", "testset/psd/README.md")]
    [DataRow("data/utf8/bracketed/chtb_0001.nw", "data/gbk/bracketed/chtb_0001.nw", "docs/index.html")]
    public void Read_KnownLayout_TakesOnlyTheFinishedTrees(string finished, string other, string another)
    {
        using var folder = new ScratchFolder();
        folder.Write(finished, Tree("finished"));
        folder.Write(other, Tree("draft"));
        folder.Write(another, Tree("draft"));

        Reading.Of(folder.Path).AssertGave(Tree("finished"));
    }

    [TestMethod]
    public void Read_CopiesAndMaskedFiles_ArePassedOver()
    {
        using var folder = new ScratchFolder();
        folder.Write("a/x.mrg", Tree("one"));
        folder.Write("b/x.mrg", Tree("one"));
        folder.Write("c/x.mrg", Tree("two"));
        folder.Write("c/y.mrg", Tree("___"));

        var reading = Reading.Of(folder.Path);

        reading.AssertGave(Tree("one"), Tree("two"));
        Assert.Contains("copies: 1", reading.Notes);
        Assert.Contains("masked", reading.Notes);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
    public void Read_LinkInACircle_ReadsEachFileOnce()
    {
        using var folder = new ScratchFolder();
        folder.Write("a/x.mrg", Tree("one"));
        Directory.CreateSymbolicLink(folder.PathOf("a/up"), "..");

        Reading.Of(folder.Path).AssertGave(Tree("one"));
    }

    [TestMethod]
    public void Read_ChineseTreebankInGbk_NeedsNoOption()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("chtb_001.fid"), Encodings.Find("gbk")!.GetBytes("( (IP (VV 下雨) (PU 。)))"));

        var reading = Reading.Of(folder.Path);

        reading.AssertGave("(ROOT (IP (VV 下雨) (PU 。)))");
        Assert.Contains("GB18030", reading.Notes);
    }

    [TestMethod]
    public void Read_FolderWithoutTrees_IsAnError()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.txt", "Rain falls .");

        Assert.Contains("holds no files of bracketed trees", Assert.ContainsSingle(Reading.Of(folder.Path).Errors));
    }

    private static string Tree(string word) => $"(ROOT (NP (NN {word})))";
}
