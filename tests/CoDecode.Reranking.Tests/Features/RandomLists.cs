using CoDecode.Decoding;
using CoDecode.Reranking.Clusters;
using CoDecode.Reranking.Features;
using CoDecode.Reranking.Tests.Fusion;
using CoDecode.Reranking.Training;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking.Tests.Features;

/// <summary>Short sentences with many trees, in symbols that the head rules know, so that every feature has its turn.</summary>
internal static class RandomLists
{
    private static readonly string[] Labels = ["NP", "VP", "PP"], Tags = ["NN", "CC", ","];

    public static FeatureSet Everything { get; } = new(FeatureFamilies.All, HeadRules.Builtin("penn"))
    {
        UsesConfidences = true,
        Clusters = new WordClusters([new("w0", "001", 1), new("w1", "000", 1), new("w2", "1", 1)]),
        ClusterDepth = 2,
    };

    public static Example Create(int seed, int trees = 30)
    {
        var random = new Random(seed);
        var words = random.Next(1, 7);
        ScoredTree[] list = [.. Samples.RandomList(random, words, trees + 1).Select(scored => Rename(scored, random))];
        var annotation = new Annotation(
            [.. list[0].Tree.Tokens.Select(token => token with { Features = $"Case={random.Next(2)}|Num={random.Next(2)}" })],
            [.. Enumerable.Range(0, words).Select(word => new Arc(random.Next(word + 1), $"r{random.Next(2)}"))]);
        return new Example(list[^1].Tree, list[..^1], annotation);
    }

    /// <summary>Some phrases are dropped, so that rules have more than two children.</summary>
    private static ScoredTree Rename(ScoredTree scored, Random random)
    {
        var tree = new Tree(
            [.. scored.Tree.Tokens.Select(token => token with { Tag = Tags[token.Tag[1] - '0'] })],
            [
                .. scored.Tree.Constituents.Where(_ => random.Next(3) > 0)
                    .Select(phrase => phrase with { Label = Labels[phrase.Label[1] - '0'] }),
            ]);
        return new ScoredTree(tree, scored.Score, [.. tree.Constituents.Select(_ => random.NextSingle())]);
    }
}
