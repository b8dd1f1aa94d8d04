namespace CoDecode.Decoding;

/// <summary>
/// One member's best-first caches of one span length for a whole batch, in parallel arrays with an entry per hypothesis.
/// Hypotheses are ordered by sentence, then start, then equivalence class, then best first. Within a sentence they are
/// numbered from 1 in the order sent, counting on across lengths; back-pointers are these numbers.
/// </summary>
public sealed record CacheBlock
{
    /// <summary>The chain of a node that exists only through binarization, or of a bare word.</summary>
    public const int NoChain = -1;

    /// <summary>The back-pointer of a missing child.</summary>
    public const int NoChild = 0;

    /// <summary>The span length, which is also the round.</summary>
    public required int Length { get; init; }

    /// <summary>The number of hypotheses for each sentence of the batch; 0 for one shorter than the length.</summary>
    public required int[] Counts { get; init; }

    public required int[] Starts { get; init; }

    /// <summary>Indices into the sender's <see cref="LabelSet.Chains"/>, or <see cref="NoChain"/>.</summary>
    public required int[] Chains { get; init; }

    /// <summary>The subtree's score under the sender's model alone.</summary>
    public required float[] Baselines { get; init; }

    /// <summary>The sender's first-pass posterior for the labelled span; 0 with <see cref="NoChain"/>.</summary>
    public required float[] Posteriors { get; init; }

    public required int[] Lefts { get; init; }

    public required int[] Rights { get; init; }

    /// <summary>Rows for all words of the batch, in order. Present at length 1 only.</summary>
    public WordEvidence? Evidence { get; init; }
}
