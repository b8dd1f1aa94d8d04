using CoDecode.Members;
using CoDecode.Members.Network;
using CoDecode.Reranking.Clusters;
using CoDecode.Reranking.Features;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking.Training;

/// <summary>What a user can choose about a reranker.</summary>
public sealed record RerankerOptions(HeadRules Heads)
{
    public const int UsualListSize = 50;
    public const int UsualFolds = 5;

    public FeatureFamilies Families { get; init; } = FeatureFamilies.All;

    /// <summary>How many trees of a list are looked at.</summary>
    public int ListSize { get; init; } = UsualListSize;

    /// <summary>Longer lists help in parsing, but in training would only cost time and memory.</summary>
    internal int TrainingListSize => Math.Min(ListSize, UsualListSize);

    public int Folds { get; init; } = UsualFolds;

    /// <summary>Null clusters the words of the training trees.</summary>
    public WordClusters? Clusters { get; init; }

    /// <summary>Null is tuned on the dev set.</summary>
    public int? ClusterDepth { get; init; }

    /// <summary>A dependency treebank. Null derives one from the training trees by the head rules.</summary>
    public IReadOnlyList<Tree>? Dependencies { get; init; }

    public NetworkShape NetworkShape { get; init; } = NetworkShape.Medium;

    /// <summary>Null chooses by the size of the treebank.</summary>
    public int? NetworkEpochs { get; init; }

    /// <summary>A folder that exists: see <see cref="WorkCache"/>.</summary>
    public string? CacheFolder { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Changes the speed only, never the reranker.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Runs a network's training, and gives it somewhere to report.</summary>
    public Action<Action<Action<TrainingProgress>>> ShowProgress { get; init; } = train => train(_ => { });

    public Action<string> Note { get; init; } = _ => { };
}
