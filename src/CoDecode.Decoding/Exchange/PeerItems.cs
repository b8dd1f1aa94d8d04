namespace CoDecode.Decoding;

/// <summary>A hypothesis as a peer sent it.</summary>
internal struct PeerHypothesis
{
    public int Start;
    public int End;
    public int Chain;
    public int Left;
    public int Right;
    public float Baseline;

    /// <summary>The rank of its own span, if that is a constituent of two or more words.</summary>
    public SpanRank Rank;

    /// <summary>The best <see cref="Rank"/> in its subtree.</summary>
    public SpanRank BestRank;
}

/// <summary>Orders a peer's spans by confidence, then by length, then by start, in one comparison.</summary>
internal readonly record struct SpanRank(long Key)
{
    /// <summary>Below the rank of every span.</summary>
    public static SpanRank None => default;

    /// <summary>The number of the first hypothesis in the span's cell.</summary>
    public int FirstHypothesis => (int)Key;

    // The bits of a float that is not negative sort as the float does, and hypotheses are numbered by length, then start.
    public static SpanRank Of(float confidence, int firstHypothesis) =>
        new(((long)BitConverter.SingleToInt32Bits(confidence) << 32) | (uint)firstHypothesis);

    public static SpanRank Max(SpanRank one, SpanRank other) => new(Math.Max(one.Key, other.Key));

    public bool Beats(SpanRank other) => Key > other.Key;
}
