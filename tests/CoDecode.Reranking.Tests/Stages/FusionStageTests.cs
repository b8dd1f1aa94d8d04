using CoDecode.Decoding;
using CoDecode.Reranking.Fusion;
using CoDecode.Reranking.Stages;
using CoDecode.Testing;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Tests.Stages;

[TestClass]
public sealed class FusionStageTests
{
    private static readonly MemberDecoder Decoder = new(new Calibrated(new RandomMember("m", 1)), [], new ConsensusOptions());

    [TestMethod]
    [DataRow(Weighting.Score)]
    [DataRow(Weighting.Confidence)]
    public void Apply_RandomLists_PutsTheFusedTreeBeforeTheOthersWithDescendingScores(Weighting weighting)
    {
        var options = new FusionOptions { N = 8, Weighting = weighting, Threshold = 0.6 };
        var lists = Array.ConvertAll(Sentences(10), sentence => Decode(sentence with { KBest = 12 }));

        var fused = new FusionStage(options).Apply(lists);

        foreach (var (list, trees) in lists.Zip(fused))
        {
            var tree = Fuser.Fuse(list.Trees, options).Tree;
            Assert.AreEqual((tree, list.Trees[0].Score), (trees[0].Tree, trees[0].Score));
            CollectionAssert.AreEqual(list.Trees.Where(scored => scored.Tree != tree).ToArray(), trees.Skip(1).ToArray());
            Assert.IsTrue(trees.Zip(trees.Skip(1)).All(pair => pair.First.Score >= pair.Second.Score));
        }

        CollectionAssert.AreEquivalent(new[] { 0, 1 }, lists.Zip(fused, (a, b) => b.Count - a.Trees.Count).Distinct().ToArray());
    }

    [TestMethod]
    public void Apply_TheFusedTreeIsNotListed_GivesItTheConfidencesThatItHasInTheWholeList()
    {
        var (stage, unlisted) = (new FusionStage(new FusionOptions { N = 3, Threshold = 1 }), 0);
        foreach (var sentence in Sentences(5))
        {
            var (few, all) = (Decode(sentence with { KBest = 3 }), Decode(sentence with { KBest = 3000 }));

            var fused = stage.Apply([few])[0][0];

            if (all.Trees.Skip(3).FirstOrDefault(scored => scored.Tree == fused.Tree) is { } expected)
            {
                unlisted++;
                CollectionAssert.AreEqual(expected.Confidences.ToArray(), fused.Confidences.ToArray());
                Assert.AreEqual(expected.Confidence, fused.Confidence, 0.001 * expected.Confidence);
            }
        }

        Assert.IsGreaterThan(20, unlisted);
    }

    [TestMethod]
    [DataRow(Weighting.Majority)]
    [DataRow(Weighting.Confidence)]
    public void Apply_Constraints_HoldInTheFusedTreeEvenBelowTheThreshold(Weighting weighting)
    {
        var (options, restored) = (new FusionOptions { Weighting = weighting, Threshold = 0.9 }, 0);
        foreach (var (s, sentence) in Sentences(8).Index())
        {
            var trees = Decode(sentence with { KBest = 30 }).Trees;
            var (wanted, banned) = (trees[^1].Tree.Constituents, trees[0].Tree.Constituents.Except(trees[^1].Tree.Constituents));
            SpanConstraint[] required =
                [.. wanted.Take(2).Select(c => new SpanConstraint(c.Start, c.End, s % 2 == 0 ? null : c.Label))];
            SpanConstraint[] forbidden = [.. banned.Select(c => new SpanConstraint(c.Start, c.End, c.Label))];
            var list = Decode(sentence with { KBest = 30, Required = [.. required, new(0, 8, "ALIEN")], Forbidden = forbidden });

            var (tree, _, confidences) = new FusionStage(options).Apply([list])[0][0];

            Assert.IsTrue(required.All(span => Has(tree, span)) && !forbidden.Any(span => Has(tree, span)));
            Assert.AreEqual(tree, TreebankReader.Parse(BracketWriter.Write(tree)));
            Assert.HasCount(tree.Constituents.Count, confidences);
            restored += required.Count(span => !Has(Fuser.Fuse(list.Trees, options).Tree, span));
        }

        Assert.IsGreaterThan(10, restored);
    }

    [TestMethod]
    public void Apply_TagsAndMorphology_Stay()
    {
        Token[] tokens = [new("a", "N", "Case=nf"), new("b", "V", "Num=et")];
        ScoredTree[] trees =
            [.. "XYZ".Select(label => new ScoredTree(new(tokens, [new("S", 0, 2), new($"{label}", 0, 1)]), 0, [1, .3f]))];

        var fused = new FusionStage(new()).Apply([new(new Sentence(["a", "b"]), trees, Calibration.None)]);

        Assert.AreEqual(new Tree(tokens, [new("S", 0, 2)]), fused.Single().Single().Tree);
    }

    private static bool Has(Tree tree, SpanConstraint span) =>
        tree.Constituents.Any(c => (c.Start, c.End, c.Label) == (span.Start, span.End, span.Label ?? c.Label));

    private static Sentence[] Sentences(int words) =>
        [.. Enumerable.Range(0, 100).Select(s => new Sentence([.. Enumerable.Range(s, words).Select(word => $"w{word}")]))];

    private static TreeList Decode(Sentence sentence)
    {
        var parse = Decoder.DecodeAlone([sentence])[0];
        return new TreeList(sentence, parse.Trees, parse.Calibration);
    }

    private sealed class Calibrated(IMember member) : IMember
    {
        public MemberInfo Info => member.Info;

        public Calibration Calibration => new(0.8f, 0.1f, 0.7f, -0.4f);

        public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => member.Analyse(batch);
    }
}
