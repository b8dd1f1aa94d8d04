using System.IO.Compression;
using System.Text;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class WordVectorsTests
{
    private const string Clean = "owl 1 0 0\nþú 0 0.5 0\n7 0 0 -2\n";

    [TestMethod]
    [DataRow("3 3\n" + Clean, DisplayName = "word2vec")]
    [DataRow("3 3\nowl 1.000 0.000 0.000 \nþú 0 5e-1 0 \n7 0 0 -2E0 \n", DisplayName = "fastText")]
    [DataRow("\uFEFF3 3\r\nowl 1 0 0\r\nþú 0 0.5 0\r\n7 0 0 -2\r\n", DisplayName = "Windows")]
    [DataRow("\nowl\t1\t0\t0\n\n  þú  0 .5 0\n7 0 0 -2", DisplayName = "tabs and blanks")]
    [DataRow("owl 1 0 0\n. . . 1 1 1\nNew York 2 2 2\nþú 0 0.5 0\n7 0 0 -2\n", DisplayName = "GloVe with phrases")]
    [DataRow("5 3\nOwl 1 0 0\nowl 9 9 9\nÞú 0 0.5 0\nNew York 2 2 2\n7 0 0 -2\n", DisplayName = "the first casing wins")]
    public void Read_FileAsPublished_GivesTheSameVectorsAsACleanOne(string text) =>
        AssertClean(Read(Encoding.UTF8.GetBytes(text)));

    [TestMethod]
    public void Read_Gzipped_GivesTheSameVectors()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Clean));
        }

        AssertClean(Read(packed.ToArray()));
    }

    [TestMethod]
    public void Project_OrthogonalVectorsOfAnyLength_AreEquallyLongAndEquallyFarApart()
    {
        var rows = Read(Encoding.UTF8.GetBytes(Clean)).Project(16);

        // Three unit vectors at right angles, once centred, are 120° apart.
        float Dot(int a, int b) => rows[a].ToArray().Zip(rows[b].ToArray(), (x, y) => x * y).Sum();
        foreach (var (a, b) in new[] { (0, 1), (1, 2), (2, 0) })
        {
            Assert.AreEqual(1, Dot(a, a) / Dot(b, b), 1e-4);
            Assert.AreEqual(-0.5, Dot(a, b) / Dot(a, a), 1e-4);
        }
    }

    [TestMethod]
    [DataRow("a 1 2 3\n\nb 1 2\n", "line 3: expected a word and 3 numbers, but found 2")]
    [DataRow("a 1 2 3\nb 1 2 3 4\n", "line 2: expected a word and 3 numbers, but found 4")]
    [DataRow("1 3\na 1 2\n", "line 2: expected a word and 3 numbers, but found 2")]
    [DataRow("a 1 2 3\nb 1 0,5 3\n", "line 2: number 2 of the vector is not a number")]
    [DataRow("a 1 2 NaN\n", "line 1: number 3")]
    [DataRow("a 1e99 2 3\n", "line 1: number 1")]
    [DataRow("(ROOT (NP (NN ice)))\n", "line 1: number 1")]
    [DataRow("\nowl\n", "line 2: a vector must have from 1 to")]
    [DataRow("2 0\n", "line 1: a vector must have from 1 to")]
    [DataRow("2 1000000\n", "line 1: a vector must have from 1 to")]
    [DataRow("3 2\na 1 2\nb 1 2\n", "line 3: the file ends after 2 of the 3 vectors")]
    [DataRow("0 300\n", "no word vectors")]
    [DataRow("", "no word vectors")]
    public void Read_BadFile_NamesTheLineAndTheCause(string text, string message)
    {
        var error = Assert.ThrowsExactly<BadInputException>(() => Read(Encoding.UTF8.GetBytes(text)));

        Assert.Contains($"words.vec: {message}", error.Message);
    }

    [TestMethod]
    public void Read_MoreWordsThanAModelTakes_StopsThereWithoutComplaint()
    {
        var lines = Enumerable.Range(0, WordVectors.MaxWords).Select(number => $"w{number} 1\n");

        var vectors = Read(Encoding.UTF8.GetBytes($"2000000 1\n{string.Concat(lines)}never read\n"));

        Assert.AreEqual(WordVectors.MaxWords, vectors.Count);
    }

    internal static WordVectors Read(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("words.vec"), bytes);
        return WordVectors.Read(folder.PathOf("words.vec"), null, null);
    }

    private static void AssertClean(WordVectors vectors)
    {
        Assert.AreEqual((3, 3), (vectors.Count, vectors.Dimensions));
        CollectionAssert.AreEqual("owl þú 7".Split(' ').Select(WordFeatures.Vector).ToArray(), vectors.Keys.ToArray());
        CollectionAssert.AreEqual(
            Read(Encoding.UTF8.GetBytes(Clean)).Project(16).Values.ToArray(), vectors.Project(16).Values.ToArray());
    }
}
