using System.Text;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Treebanks.Tests.Scoring;

[TestClass]
public sealed class AlignmentTests
{
    private const string A = "(ROOT (S (N a)))\n";
    private const string B = "(ROOT (S (N b)))\n";
    private const string C = "(ROOT (S (N c)))\n";

    [TestMethod]
    [DataRow(A + B + C, A + "\n" + C, "020")]
    [DataRow(A + B + C, "\n" + B + "\n\n\n", "202")]
    [DataRow(A + B + C, "(())\n(ROOT)\n" + C, "220")]
    [DataRow(A + B + "\n\n", "\n" + A + "\n" + B + "\n", "00")]
    [DataRow(A + "\n" + B + C, A + "(ROOT)\n\n" + C, "020")]
    [DataRow(A + "\n" + B + "\n" + C, A + "\n" + C, "020")]
    [DataRow("(ROOT\n  (S\n    (N a)))\n\n( (S\n  (N b)) )\n", A + B, "00")]
    [DataRow(A + B + C, "(ROOT\n  (S (N a)))\n\n(())\n\n(ROOT\n  (S (N c)))\n", "020")]
    [DataRow(A + B + C, A + C + C, "010")]
    [DataRow(A + B + C, A + "(ROOT (S (N b))\n" + C, "010")]
    [DataRow(A + B + C, A + "(ROOT (S (N b))))\n\n", "012")]
    [DataRow(A + "(ROOT (S (N b c)))\n" + C, A + B + C, "010")]
    public void Pair_Layouts_KeepSentencesInStep(string gold, string test, string statuses) =>
        Assert.AreEqual(statuses, Scores.Of(gold, test).Statuses());

    [TestMethod]
    [DataRow(A + B + C, A + C, @"3 in \S+gold, 2 in \S+test\..*test: line 2: word 1 is 'c', but 'b' in \S+gold: line 2$")]
    [DataRow(A + B + C, A + B, "gold: line 3: sentence 3, which starts with 'c', has no counterpart$")]
    [DataRow(A, A + B, "test: line 2: sentence 2, which starts with 'b', has no counterpart$")]
    public void Pair_DifferentCounts_NamesTheFirstDivergence(string gold, string test, string pattern) =>
        Assert.MatchesRegex(pattern, Assert.ThrowsExactly<BadInputException>(() => Scores.Of(gold, test)).Message);

    [TestMethod]
    public void Pair_SkippedSentence_LowersOnlyTheStrictScore()
    {
        var totals = Scores.Of(A + B + C, A + "(())\n" + C).Totals;

        Assert.AreEqual((100.0, 80.0), (totals.Brackets.F1, totals.StrictF1));
    }

    [TestMethod]
    public void Pair_Latin1GoldAndUtf8Test_ReadsBothRight()
    {
        const string Trees = "(ROOT (S (N café)))\n";
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("gold"), Trees, Encoding.Latin1);
        static BracketingFile Read(string path) => BracketingFile.Read(path, Encodings.Find("latin1"), note: null);

        var evaluation = new Evaluation(Read(folder.PathOf("gold")), Read(folder.Write("test", Trees)), EvalParameters.Default);

        Assert.AreEqual("0", evaluation.Statuses());
    }

    [TestMethod]
    public void Pair_GoldFolder_ReadsItsFilesInOrder()
    {
        using var folder = new ScratchFolder();
        folder.Write("gold/2.mrg", C);
        folder.Write("gold/1.mrg", A + B);

        var evaluation = Scores.OfFiles(folder.PathOf("gold"), folder.Write("test", A + B + A));

        Assert.AreEqual("001", evaluation.Statuses());
        Assert.EndsWith("2.mrg: line 1", evaluation.Sentences[2].Problem);
    }

    [TestMethod]
    [DataRow("GUM_news_iodine.ptb")]
    [DataRow("craft_11319941.tree")]
    [DataRow("greynir_corpus_00002.gld")]
    [DataRow("icepahc_2008_ofsi.psd")]
    [DataRow("")]
    public void Pair_RawTreebankAndItsCleanTrees_MatchFully(string name)
    {
        var raw = TestFiles.Shared($"formats/raw/{name}");
        var trees = TreebankReader.Read([raw], new TreebankOptions()).ToList();
        using var folder = new ScratchFolder();
        var test = folder.Write("test", string.Concat(trees.Select(tree => BracketWriter.Write(tree) + "\n")));

        var totals = Scores.OfFiles(raw, test).Totals;

        var phrases = trees.Sum(tree => tree.Constituents.Count);
        Assert.AreEqual((new BracketCounts(phrases, phrases, phrases), 100.0), (totals.Brackets, totals.Tagging));
    }
}
