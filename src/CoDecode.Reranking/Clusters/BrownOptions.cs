namespace CoDecode.Reranking.Clusters;

public sealed record BrownOptions
{
    /// <summary>The tables take 40 bytes for each pair of clusters: a gigabyte at this limit.</summary>
    public const int MaxClusters = 5000;

    /// <summary>The leaves of the tree. With fewer words than this, each word is a leaf.</summary>
    public int Clusters { get; init; } = 500;

    /// <summary>Rarer words get no cluster, and their bigrams are left out.</summary>
    public int MinCount { get; init; } = 1;

    /// <summary>The result does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Called on the caller's thread after each distinct word, with how many are placed and their total.</summary>
    public Action<int, int>? Progress { get; init; }
}
