using CoDecode.Decoding;

namespace CoDecode.Reranking.Fusion;

/// <summary>How the trees of a list share its weight. Rerankers store the numbers.</summary>
public enum Weighting
{
    /// <summary>By probability to the power of <see cref="FusionOptions.Beta"/>.</summary>
    Score,

    /// <summary>Equally.</summary>
    Majority,

    /// <summary>Each tree has half the weight of the one before it.</summary>
    Rank,

    /// <summary>As <see cref="Score"/>, divided by the root of the rank: for lists not ordered by their scores.</summary>
    Mixed,

    /// <summary>
    /// A constituent's share is the confidence that its member has in it, which sums over all trees and not only the listed
    /// ones. Tags, and lists without confidences, vote as with <see cref="Score"/>.
    /// </summary>
    Confidence,
}

/// <summary>The settings of <see cref="Fuser"/>.</summary>
public sealed record FusionOptions
{
    /// <summary>How many trees vote, from the start of each list.</summary>
    public int N { get; init; } = 50;

    /// <summary>Below 1 it flattens the scores, and above 1 it sharpens them.</summary>
    public double Beta { get; init; } = 1;

    /// <summary>The share of the weight that a constituent needs.</summary>
    public double Threshold { get; init; } = 0.5;

    public Weighting Weighting { get; init; }
}

/// <summary>One parser's trees for a sentence, and the weight that they share in a vote with other parsers.</summary>
public readonly record struct WeightedList(IReadOnlyList<ScoredTree> Trees, double Weight = 1);
