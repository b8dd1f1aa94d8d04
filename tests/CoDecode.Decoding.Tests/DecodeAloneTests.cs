using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class DecodeAloneTests
{
    private static readonly RandomMember Member = new("a", 1);

    [TestMethod]
    public void DecodeAlone_TinySentences_FindsTheBestOfAllTrees()
    {
        var batch = Batch(140, longest: 7);
        foreach (var (sentence, parse) in batch.Zip(Alone(Member, batch)))
        {
            var best = Enumeration.AllTrees(Member, sentence)[0];
            Assert.AreEqual(best.Tree, Show(parse.Trees.Single()));
            Assert.AreEqual(best.Score, parse.Trees[0].Score, 1e-4);
        }
    }

    [TestMethod]
    [DataRow(7)]
    [DataRow(int.MaxValue)]
    public void DecodeAlone_KBest_ListsEachOfTheBestTreesOnceAndInOrder(int kBest)
    {
        var batch = Batch(60, longest: 6, kBest);
        foreach (var (sentence, parse) in batch.Zip(Alone(Member, batch)))
        {
            var expected = Enumeration.AllTrees(Member, sentence).Take(kBest).ToArray();
            CollectionAssert.AreEquivalent(expected.Select(tree => tree.Tree).ToArray(), parse.Trees.Select(Show).ToArray());
            foreach (var (wanted, found) in expected.Zip(parse.Trees))
            {
                Assert.AreEqual(wanted.Score, found.Score, 1e-4);
            }
        }
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(4)]
    public void DecodeAlone_NoCandidates_GivesTheFlatTree(int words)
    {
        var tree = Alone(new FixedMember("a"), Words(words, kBest: 3))[0].Trees.Single();

        Assert.IsEmpty(tree.Tree.Constituents);
        Assert.HasCount(words, tree.Tree.Tokens);
        Assert.AreEqual(0, tree.Score);
    }

    [TestMethod]
    public void DecodeAlone_RivalChains_SumsThePosteriorsOfThoseWithTheLabel()
    {
        var member = new FixedMember(
            "a",
            Span(0, 2, 1, 0.1f, X), Span(0, 2, 2, 0.15f, Y), Span(0, 2, 3, 0.3f, XOverY), Span(0, 2, 4, 0.4f, XOverX),
            Span(0, 3, -9, 0.01f, X));

        var trees = Alone(member, Words(3, kBest: 2))[0].Trees;

        // One X is in the chains X, X-Y and X-X: 0.8. A second X is only in X-X: 0.4. Y is in Y and X-Y: 0.45.
        CollectionAssert.AreEqual(new[] { "X0-2 X0-2", "X0-2 Y0-2" }, trees.Select(Show).ToArray());
        CollectionAssert.AreEqual(
            new[] { 0.8, 0.4, 0.8, 0.45 }, trees.SelectMany(tree => tree.Confidences).Select(p => Math.Round(p, 4)).ToArray());
    }

    [TestMethod]
    public void DecodeAlone_VeryDeepTree_NeedsNeitherRecursionNorAFullChart()
    {
        const int words = 30_000;
        var member = new FixedMember("a", [.. Enumerable.Range(2, words - 1).Select(length => Span(words - length, words))]);

        var trees = Alone(member, Words(words, kBest: 2))[0].Trees;

        CollectionAssert.AreEqual(new[] { words - 1, words - 2 }, trees.Select(tree => tree.Tree.Constituents.Count).ToArray());
    }

    [TestMethod]
    [DataRow(0, 1, 0, 1f, "out of order")]
    [DataRow(0, 2, 0, 1f, "out of order")]
    [DataRow(1, 4, 0, 1f, "impossible")]
    [DataRow(0, 3, 4, 1f, "impossible")]
    [DataRow(0, 3, 0, float.NaN, "impossible")]
    public void DecodeAlone_BrokenFirstPass_NamesTheMember(int start, int end, int chain, float score, string reason)
    {
        var member = new FixedMember("broken", Span(0, 2), Span(start, end, score, chain: chain));

        var error = Assert.ThrowsExactly<InvalidOperationException>(() => Alone(member, Words(3)));

        Assert.Contains("'broken'", error.Message);
        Assert.Contains(reason, error.Message);
    }

    [TestMethod]
    [DataRow(0, 1)]
    [DataRow(1, 0)]
    public void DecodeAlone_NoWordsOrNoTreesWanted_IsRefused(int words, int kBest) =>
        Assert.ThrowsExactly<ArgumentException>(() => Alone(Member, Words(words, kBest: kBest)));
}
