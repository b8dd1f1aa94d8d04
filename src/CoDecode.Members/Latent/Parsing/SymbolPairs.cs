using System.Numerics;
using System.Runtime.CompilerServices;

namespace CoDecode.Members.Latent.Parsing;

/// <summary>
/// For one span and every left and right symbol, the product of their scores summed over the split points. That is a matrix
/// product, after which each rule is applied once a span, not once a split.
/// </summary>
internal sealed class SymbolPairs(int lefts, int rights)
{
    private const int RowsAtOnce = 4;

    private Split[] _splits = [];
    private float[] _scaled = [];
    private int _count;

    /// <summary>The sums, in a row for each left symbol.</summary>
    public float[] Sums { get; } = new float[Pad(lefts) * Pad(rights)];

    public int Stride { get; } = Pad(rights);

    public ReadOnlySpan<Split> Splits => _splits.AsSpan(0, _count);

    /// <summary>How many scores are read of a cell with so many symbols.</summary>
    public static int Pad(int symbols) => 2 * StateKernels.Pad((symbols + 1) / 2);

    public void Reset(int splits)
    {
        _count = 0;
        if (_splits.Length < splits)
        {
            (_splits, _scaled) = (new Split[2 * splits], new float[2 * splits * Stride]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int left, int right, float scale) => _splits[_count++] = new(left, right, scale);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(float[] scores)
    {
        var (lanes, stride) = (Vector<float>.Count, Stride);
        var splits = _splits.AsSpan(0, _count);
        for (var split = 0; split < splits.Length; split++)
        {
            for (var at = 0; at < stride; at += lanes)
            {
                (new Vector<float>(scores, splits[split].Right + at) * splits[split].Scale)
                    .CopyTo(_scaled, (split * stride) + at);
            }
        }

        for (var row = 0; row < lefts; row += RowsAtOnce)
        {
            for (var column = 0; column < stride; column += 2 * lanes)
            {
                SumTile(splits, ref scores[row], ref _scaled[column], ref Sums[(row * stride) + column], (uint)stride);
            }
        }
    }

    /// <summary>Four rows of two vectors, which stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumTile(Span<Split> splits, ref float rows, ref float columns, ref float sums, nuint stride)
    {
        Vector<float> a0 = default, a1 = default, b0 = default, b1 = default;
        Vector<float> c0 = default, c1 = default, d0 = default, d1 = default;
        nuint lanes = (uint)Vector<float>.Count, at = 0;
        foreach (ref var split in splits)
        {
            ref var left = ref Unsafe.Add(ref rows, split.Left);
            var low = Vector.LoadUnsafe(ref columns, at);
            var high = Vector.LoadUnsafe(ref columns, at + lanes);
            Accumulate(left, low, high, ref a0, ref a1);
            Accumulate(Unsafe.Add(ref left, 1), low, high, ref b0, ref b1);
            Accumulate(Unsafe.Add(ref left, 2), low, high, ref c0, ref c1);
            Accumulate(Unsafe.Add(ref left, 3), low, high, ref d0, ref d1);
            at += stride;
        }

        Store(a0, a1, ref sums, 0);
        Store(b0, b1, ref sums, stride);
        Store(c0, c1, ref sums, 2 * stride);
        Store(d0, d1, ref sums, 3 * stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        float left, Vector<float> low, Vector<float> high, ref Vector<float> lows, ref Vector<float> highs)
    {
        var factor = new Vector<float>(left);
        lows = Vector.MultiplyAddEstimate(factor, low, lows);
        highs = Vector.MultiplyAddEstimate(factor, high, highs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> low, Vector<float> high, ref float sums, nuint at)
    {
        low.StoreUnsafe(ref sums, at);
        high.StoreUnsafe(ref sums, at + (uint)Vector<float>.Count);
    }

    /// <summary>Where the two children's scores start, and the factor of their products.</summary>
    internal readonly record struct Split(int Left, int Right, float Scale);
}
