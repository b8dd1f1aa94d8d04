namespace CoDecode.Learning;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, its sequence cannot change with the runtime, and streams are cheap.
/// </summary>
public struct SeededRandom(ulong seed)
{
    private ulong _state = seed;

    /// <summary>An independent stream, named by a number, that leaves this one where it is.</summary>
    public readonly SeededRandom Fork(long name) => new(Mix(_state ^ Mix((ulong)name + 1)));

    public ulong NextBits() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>Uniform in [0, 1).</summary>
    public float NextFloat() => (NextBits() >> 40) * (1f / (1 << 24));

    public int NextBelow(int limit) => (int)(NextBits() % (ulong)limit);

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = NextBelow(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>Fills with uniform noise of mean 0 and the given standard deviation.</summary>
    public void Fill(Span<float> values, float deviation)
    {
        foreach (ref var value in values)
        {
            value = ((2 * NextFloat()) - 1) * MathF.Sqrt(3) * deviation;
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
