using CoDecode.Reranking.Clusters;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Tests.Clusters;

[TestClass]
public sealed class WordClustersTests
{
    private readonly List<string> _notes = [];

    [TestMethod]
    [DataRow("0\tþú\t7\n10\t5\t3\n")]
    [DataRow("\uFEFF0\tþú\t7\r\n\r\n\uFEFF10\t5\t3\r\n\u001A")]
    [DataRow("0   þú 7\n  10 5  3 ")]
    [DataRow("0 \t þú \t 7\t\t\n\t\t\n10\t5\t3\n")]
    public void Load_AsPeopleSaveIt_GivesTheSameEntries(string text)
    {
        var clusters = Load(text);

        CollectionAssert.AreEqual(new ClusterEntry[] { new("þú", "0", 7), new("5", "10", 3) }, clusters.Entries.ToArray());
        Assert.AreEqual((2, 2), (clusters.Count, clusters.MaxDepth));
        Assert.IsEmpty(_notes);
    }

    [TestMethod]
    public void Write_OddWordsAndMissingCounts_GivesTheFileBack()
    {
        const string Text = "00\t#\t9000000000\n00\t\"\t2\n01\tNew York\n01\t\u00A0\t4\n1\t\u0085\t1\n1\t0101\n1\t1\\/2\t1\n";
        var writer = new StringWriter();

        Load(Text).Write(writer);

        Assert.AreEqual(Text, writer.ToString());
    }

    [TestMethod]
    [DataRow("Bill", "000")]
    [DataRow("bill", "001")]
    [DataRow("BILL", "001")]
    [DataRow("(", "01")]
    [DataRow("-LRB-", "01")]
    [DataRow(")", "100")]
    [DataRow("-RRB-", "100")]
    [DataRow("New York", "101")]
    [DataRow("twice", "111")]
    [DataRow("unseen", null)]
    public void PathOf_AnySpelling_FindsTheWord(string word, string? expected)
    {
        var clusters = Load("000\tBill\n001\tbill\n01\t-LRB-\n100\t-rrb-\n101\tNew_York\n110\ttwice\t1\n111\ttwice\t5\n");

        Assert.AreEqual(expected, clusters.PathOf(word));
    }

    [TestMethod]
    [DataRow("0\ta\t1\nb\t1\t1\n", "line 2: 'b' is not a bit string")]
    [DataRow("0\ta\t1,000\n", "line 1: '1,000' is not a count")]
    [DataRow("0\ta\t1\n\n01", "line 3: nothing follows")]
    [DataRow("\n", "there are no words")]
    public void Load_BadFile_NamesTheLineAndCause(string text, string expected) =>
        Assert.Contains($"words.paths: {expected}", Assert.ThrowsExactly<BadInputException>(() => Load(text)).Message);

    [TestMethod]
    [DataRow("0\ta\t1\n1\t\t8\n1\t \t2\n1\tb\t1\n", "line 2: skipped a line without a word (2 in all)")]
    [DataRow("1\ta\t1\n10\tb\t1\n", "leading zeros")]
    public void Load_DoubtfulFile_WarnsAndKeepsTheWords(string text, string expected)
    {
        Assert.AreEqual(2, Load(text).Count);
        Assert.Contains(expected, _notes.Single());
    }

    private WordClusters Load(string text)
    {
        using var folder = new ScratchFolder();
        return WordClusters.Load(folder.Write("words.paths", text), encoding: null, _notes.Add);
    }
}
