namespace CoDecode.Decoding;

/// <summary>How one member fills and reranks its caches.</summary>
public sealed record ConsensusOptions
{
    /// <summary>The hypotheses kept per equivalence class: the paper's C.</summary>
    public int CacheSize { get; init; } = 5;

    /// <summary>How many of a peer's most confident spans in a cell count in Eq. 5.</summary>
    public int CutOff { get; init; } = 5;

    /// <summary>Shorter sentences are decoded without consensus.</summary>
    public int MinSentenceLength { get; init; } = 1;

    /// <summary>Shorter spans are ranked without consensus.</summary>
    public int MinSpanLength { get; init; } = 1;

    /// <summary>The paper's λ for a peer that <see cref="PeerWeights"/> does not name.</summary>
    public float Weight { get; init; } = 1;

    /// <summary>λ by peer name.</summary>
    public IReadOnlyDictionary<string, float> PeerWeights { get; init; } = new Dictionary<string, float>();
}
