using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Stages;

/// <summary>
/// Gives a tree made of listed phrases the confidences that the member would have given it. Unlike shares of a vote, those are
/// calibrated, and count the trees beyond the list.
/// </summary>
internal static class ListedConfidences
{
    private const float Doubt = 1e-7f;

    public static ScoredTree Rate(Tree tree, TreeList list)
    {
        var phrases = tree.Constituents;
        var confidences = new float[phrases.Count];
        for (var index = 0; index < confidences.Length; index++)
        {
            confidences[index] = Find(list.Trees, phrases[index], Repeats(phrases, index));
        }

        // A tree's probability is a product over all brackets, so two trees differ by the odds of the brackets that they keep.
        var first = list.Trees[0];
        var logRatio = confidences.Sum(LogOdds) - first.Confidences.Sum(LogOdds);
        var whole = list.Calibration.OfRival(first.Confidence, logRatio);
        return new ScoredTree(tree, first.Score, confidences) { Confidence = whole };
    }

    private static double LogOdds(float confidence)
    {
        double bounded = Math.Clamp(confidence, Doubt, 1 - Doubt);
        return Math.Log(bounded / (1 - bounded));
    }

    /// <summary>The inner NP of NP over NP is another bracket than the outer.</summary>
    private static int Repeats(IReadOnlyList<Constituent> phrases, int index)
    {
        var (phrase, repeats) = (phrases[index], 0);
        for (var above = index - 1; above >= 0 && phrases[above].Start == phrase.Start; above--)
        {
            repeats += phrases[above] == phrase ? 1 : 0;
        }

        return repeats;
    }

    private static float Find(IReadOnlyList<ScoredTree> trees, Constituent phrase, int repeats)
    {
        foreach (var (tree, _, confidences) in trees)
        {
            var (listed, seen) = (tree.Constituents, 0);
            for (var index = 0; index < listed.Count && listed[index] is var other && other.Start <= phrase.Start; index++)
            {
                if (other.Start == phrase.Start && other == phrase && seen++ == repeats)
                {
                    return confidences[index];
                }
            }
        }

        throw new ArgumentException("No listed tree has the phrase.", nameof(phrase));
    }
}
