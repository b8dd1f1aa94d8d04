namespace CoDecode.Decoding;

/// <summary>How one member fills and reranks its caches.</summary>
public sealed record ConsensusOptions
{
    public const int DefaultCacheSize = 5;
    public const int DefaultCutOff = 5;

    /// <summary>Tuned weights. Without them each peer gets <see cref="PeerAdvice.Untuned"/>.</summary>
    public ConsensusProfile? Profile { get; init; }

    /// <summary>The hypotheses kept per equivalence class: the paper's C. Null takes the profile's, or the default.</summary>
    public int? CacheSize { get; init; }

    /// <summary>
    /// How many of a peer's most confident spans in a cell count in Eq. 5. Null takes the profile's, or the default.
    /// </summary>
    public int? CutOff { get; init; }

    /// <summary>Shorter sentences are decoded without consensus.</summary>
    public int MinSentenceLength { get; init; } = 1;

    /// <summary>Shorter spans are ranked without consensus.</summary>
    public int MinSpanLength { get; init; } = 1;

    /// <summary>Multiplies every λ of a peer that <see cref="PeerWeights"/> does not name.</summary>
    public float Weight { get; init; } = 1;

    /// <summary>The same by peer name.</summary>
    public IReadOnlyDictionary<string, float> PeerWeights { get; init; } = new Dictionary<string, float>();

    /// <summary>Whether the peers are known to be fewer than usual, so that the profile may name others.</summary>
    public bool PeersMayBeMissing { get; init; }

    /// <summary>Is shown, after each batch, what each peer made of each sentence. Tuning learns from it.</summary>
    public Action<Sentence, IReadOnlyList<PeerOpinion>>? Listener { get; init; }
}
