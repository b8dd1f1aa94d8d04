using CoDecode.Reranking.Clusters;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking.Features;

/// <summary>All that decides which features a list has.</summary>
/// <param name="Families">The families in use.</param>
/// <param name="Heads">Finds the heads of the trees' phrases.</param>
internal sealed record FeatureSet(FeatureFamilies Families, HeadRules Heads)
{
    /// <summary>Brings the parser's scores to a common range: see <see cref="ListEvidence.ScaleOf"/>.</summary>
    public float ScoreScale { get; init; } = 1;

    /// <summary>Whether the lists that were trained on had confidences. If not, those of other lists are ignored.</summary>
    public bool UsesConfidences { get; init; }

    /// <summary>Null unless the families include <see cref="FeatureFamilies.Brown"/>.</summary>
    public WordClusters? Clusters { get; init; }

    /// <summary>How many bits of a word's path name its cluster.</summary>
    public int ClusterDepth { get; init; }
}
