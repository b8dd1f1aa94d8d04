using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Server.Pipeline;

/// <summary>A phrase that the peers added or removed, with its confidence without and with them where that is known.</summary>
public readonly record struct ChangedPhrase(Constituent Phrase, float? Alone, float? Together);

/// <summary>How a member's best tree differs from the one that it finds without its peers.</summary>
/// <param name="Added">The phrases that only the tree with the peers has, in pre-order.</param>
/// <param name="Removed">The phrases that only the tree without them has, in pre-order.</param>
/// <param name="ConfidenceAlone">The confidence of the tree without the peers.</param>
public sealed record Explanation(IReadOnlyList<ChangedPhrase> Added, IReadOnlyList<ChangedPhrase> Removed, float ConfidenceAlone)
{
    internal static Explanation Of(ScoredTree alone, ScoredTree together) => new(
        [.. Surplus(together, alone).Select(own => new ChangedPhrase(own.Phrase, null, own.Confidence))],
        [.. Surplus(alone, together).Select(own => new ChangedPhrase(own.Phrase, own.Confidence, null))],
        alone.Confidence);

    /// <summary>A unary chain may repeat a label, so each phrase of the other tree matches only one of this tree's.</summary>
    private static IEnumerable<(Constituent Phrase, float Confidence)> Surplus(ScoredTree tree, ScoredTree other)
    {
        var unmatched = other.Tree.Constituents.CountBy(phrase => phrase).ToDictionary();
        foreach (var (phrase, confidence) in tree.Tree.Constituents.Zip(tree.Confidences))
        {
            if ((unmatched[phrase] = unmatched.GetValueOrDefault(phrase) - 1) < 0)
            {
                yield return (phrase, confidence);
            }
        }
    }
}
