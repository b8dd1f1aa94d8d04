using CoDecode.Decoding;
using CoDecode.Reranking.Fusion;
using CoDecode.Treebanks;
using static CoDecode.Reranking.Tests.Fusion.Samples;

namespace CoDecode.Reranking.Tests.Fusion;

[TestClass]
public sealed class FuserTests
{
    private const string Left = "(X (t a) (t b)) (t c)";
    private const string Right = "(t a) (Y (t b) (t c))";

    [TestMethod]
    public void Fuse_RandomLists_FindsTheHeaviestTreeOfAll()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1500; trial++)
        {
            var list = RandomList(random, words: random.Next(1, 7), trees: random.Next(1, 7));
            var (beta, threshold) = (random.NextDouble(), random.NextDouble() / 1.5);
            var options = new FusionOptions { N = random.Next(1, 7), Beta = beta, Threshold = threshold };
            var voters = list.Take(options.N).Select(tree => (tree.Tree, Weight: Math.Exp(options.Beta * tree.Score))).ToArray();
            var shares = voters.SelectMany(voter => Numbered(voter.Tree).Select(item => (item, voter.Weight)))
                .GroupBy(vote => vote.item, vote => vote.Weight / voters.Sum(voter => voter.Weight))
                .Where(votes => votes.Sum() >= options.Threshold)
                .ToDictionary(votes => votes.Key, votes => votes.Sum());
            var best = AllBinaryTrees(0, list[0].Tree.Tokens.Count)
                .Max(spans => shares.Where(p => spans.Contains((p.Key.Phrase.Start, p.Key.Phrase.End))).Sum(p => p.Value));

            var (tree, _, confidences) = Fuser.Fuse(list, options);

            Assert.AreEqual(best, confidences.Sum(), 1e-4, $"trial {trial}");
            Assert.AreEqual(best, Numbered(tree).Sum(item => shares[item]), 1e-9, $"trial {trial}");
            Assert.AreEqual(tree, TreebankReader.Parse(BracketWriter.Write(tree)), $"trial {trial}");
            foreach (var (word, token) in tree.Tokens.Index())
            {
                var tags = voters.GroupBy(voter => voter.Tree.Tokens[word], voter => voter.Weight);
                Assert.AreEqual(tags.MaxBy(votes => votes.Sum())!.Key, token, $"trial {trial}");
            }
        }
    }

    [TestMethod]
    public void Fuse_OneTree_ReturnsItWithItsChainsInOrder()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 300; trial++)
        {
            var list = RandomList(random, words: random.Next(1, 30), trees: 1);
            var fused = Fuser.Fuse(list, new FusionOptions());
            Assert.AreEqual((list[0].Tree, list[0].Score, 1f), (fused.Tree, fused.Score, fused.Confidence));
        }
    }

    [TestMethod]
    [DataRow("(A (B (t a)))", "(B (A (t a)))", "(B (A (t a)))", "(B (A (t a)))")]
    [DataRow("(B (C (t a)))", "(A (B (t a)))", "(A (C (t a)))", "(A (B (C (t a))))")]
    [DataRow("(A (t a))", "(A (B (A (t a))))", "(A (A (t a)))", "(A (A (t a)))")]
    [DataRow("(X (Y (A (t a))))", "(A (B (t a)))", "(B (t a))", "(A (B (t a)))")]
    public void Fuse_UnaryChains_FollowTheOrderOfMostTrees(string first, string second, string third, string expected) =>
        AssertTree(expected, Fuser.Fuse([Scored(first, 0.1), Scored(second, 0.1), Scored(third, 0.1)], new FusionOptions()));

    [TestMethod]
    [DataRow(Weighting.Score, 0.2)]
    [DataRow(Weighting.Majority, 0.5)]
    [DataRow(Weighting.Rank, 2 / 3.0)]
    [DataRow(Weighting.Mixed, 0.2612)]
    [DataRow(Weighting.Confidence, 0.2)]
    public void Fuse_RisingScores_ShareTheWeightAsTheWeightingSays(Weighting weighting, double share)
    {
        ScoredTree[] list = [Scored(Left, 1e-300), Scored("(Z (t a)) (t b) (t c)", 4e-300)];
        var fused = Fuser.Fuse(list, new FusionOptions { Weighting = weighting, Threshold = 0.1 });
        Assert.AreEqual(share, fused.Confidences[0], 1e-4);
        Assert.AreEqual(0, fused.Confidence);
    }

    [TestMethod]
    [DataRow(Left, Right)]
    [DataRow(Right, Left)]
    public void Fuse_ATieAtTheThreshold_GoesToTheFirstTree(string first, string second)
    {
        AssertTree(first, Fuser.Fuse([Scored(first, 0.3), Scored(second, 0.3)], new FusionOptions()));
        AssertTree(first, Fuser.Fuse([Scored(first, 0), Scored(second, 0)], new FusionOptions()));
        AssertTree(second, Fuser.Fuse([Scored(first, 0), Scored(second, 0.3)], new FusionOptions()));
    }

    [TestMethod]
    public void Fuse_SeveralLists_WeighsEachAsAWholeAndLetsFailedOnesAbstain()
    {
        WeightedList[] lists = [new([], 9), new([Scored(Left, 0.5), Scored(Left, 0.5)], 1), new([Scored(Right, 1e-9)], 3)];
        var fused = Fuser.Fuse(lists, new FusionOptions());
        AssertTree(Right, fused);
        Assert.AreEqual(0.75f, fused.Confidences[0]);
    }

    [TestMethod]
    public void Fuse_ByConfidence_CountsEachConstituentOnceAList()
    {
        WeightedList own = new([Scored($"(S {Left})", 0.9, 0.8f, 0.2f), Scored($"(S {Right})", 0.1, 0.8f, 0.6f)]);
        var options = new FusionOptions { Weighting = Weighting.Confidence };

        var (alone, together) = (Fuser.Fuse([own], options), Fuser.Fuse([own, new([Scored($"(S {Left})", 1)])], options));

        AssertTree($"(S {Right})", alone);
        CollectionAssert.AreEqual(new[] { 0.8f, 0.6f }, alone.Confidences.ToArray());
        AssertTree($"(S {Left})", together);
        Assert.AreEqual(0.6, together.Confidences[1], 1e-6);
    }

    [TestMethod]
    public void Fuse_NoTreesOrOtherLengths_Throws()
    {
        Assert.ThrowsExactly<ArgumentException>(() => Fuser.Fuse(new List<ScoredTree>(), new FusionOptions()));
        Assert.ThrowsExactly<ArgumentException>(() => Fuser.Fuse([Scored(Left, 1), Scored("(t a)", 1)], new FusionOptions()));
    }

    [TestMethod]
    public void Fuse_OnManyThreads_GivesTheSameTrees()
    {
        var lists = Enumerable.Range(0, 200).Select(seed => RandomList(new Random(seed), 1 + (seed % 20), 10)).ToArray();
        Tree Fuse(ScoredTree[] list) => Fuser.Fuse(list, new FusionOptions { Threshold = 0.2 }).Tree;
        CollectionAssert.AreEqual(lists.Select(Fuse).ToArray(), lists.AsParallel().AsOrdered().Select(Fuse).ToArray());
    }

    [TestMethod]
    public void Fuse_OnceWarm_AllocatesOnlyItsResult()
    {
        var (list, options) = (RandomList(new Random(3), words: 20, trees: 50), new FusionOptions());
        Fuser.Fuse(list, options);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Fuser.Fuse(list, options);
        Assert.IsLessThan(2000, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static void AssertTree(string expected, ScoredTree fused) =>
        Assert.AreEqual($"(ROOT {expected})", BracketWriter.Write(fused.Tree));

    private static IEnumerable<(Constituent Phrase, int Repeat)> Numbered(Tree tree) =>
        tree.Constituents.GroupBy(phrase => phrase).SelectMany(same => same.Select((phrase, repeat) => (phrase, repeat)));

    private static IEnumerable<(int, int)[]> AllBinaryTrees(int start, int end) => end - start == 1
        ? [[(start, end)]]
        : from split in Enumerable.Range(start + 1, end - start - 1)
          from left in AllBinaryTrees(start, split)
          from right in AllBinaryTrees(split, end)
          select left.Concat(right).Append((start, end)).ToArray();
}
