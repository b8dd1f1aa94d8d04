using CoDecode.Cli.Clustering;
using CoDecode.Reranking.Clusters;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Tests.Clustering;

[TestClass]
public sealed class TextCounterTests
{
    private static readonly BrownOptions Options = new() { Clusters = 6 };

    [TestMethod]
    [DataRow(false, true)]
    [DataRow(false, false)]
    [DataRow(true, true)]
    [DataRow(true, false)]
    public void Read_InSmallBlocks_CountsAsInOnePiece(bool isRaw, bool hasBreaks)
    {
        var random = new Random(1);
        string[] words = ["the", "dog,", "𝒳y", "(sees)", "a", "3.5", "cat", "\"runs\"", "far"];
        string[] ends = hasBreaks ? [". ", "!\n", "\r\n\r\n"] : [" "];
        var text = string.Concat(Enumerable.Range(0, 200).Select(_ =>
            $"It {string.Join(' ', random.GetItems(words, random.Next(1, 6)))}{ends[random.Next(ends.Length)]}"));
        var tokenizer = isRaw ? new Tokenizer(new TokenizerStyle()) : null;
        var sentences = tokenizer?.Split(text).Select(tokens => tokens.Select(token => token.Word).ToArray())
            ?? text.Split('\n').Select(SentenceLine.Tokens);
        var expected = BrownClustering.Learn(sentences, Options).Entries.ToArray();

        for (var blockSize = 60; blockSize < 80; blockSize++)
        {
            var counter = new TextCounter(tokenizer, lowercase: false, blockSize);
            counter.Read(new StringReader(text));

            CollectionAssert.AreEqual(expected, BrownClustering.Learn(counter.Counts, Options).Entries.ToArray());
        }
    }

    [TestMethod]
    public void Read_NoSpaceAtAll_CutsBetweenCharacters()
    {
        var counter = new TextCounter(tokenizer: null, lowercase: false, blockSize: 5);

        counter.Read(new StringReader("𝒳𝒳𝒳𝒳"));

        Assert.AreEqual(new ClusterEntry("𝒳𝒳", "0", 2), BrownClustering.Learn(counter.Counts, Options).Entries.Single());
    }
}
