using System.Numerics;
using System.Runtime.CompilerServices;

namespace CoDecode.Reranking.Clusters;

/// <summary>
/// x·log x of counts in fixed point. Integer sums are exact in any order, so a sum that was updated a million times
/// equals the one computed afresh.
/// </summary>
internal sealed class XLogX
{
    private const int TableLimit = 1 << 20;

    private readonly long[] _table;
    private readonly double _scale;

    /// <param name="total">The sum of all counts. The scale keeps its value under 2^60, which leaves room to add a few.</param>
    public XLogX(long total)
    {
        _scale = Math.ScaleB(1, 59 - BitOperations.Log2((ulong)(total * Math.Log(total + 1)) + 1));
        Unit = 1 / _scale;
        _table = new long[Math.Min(total + 1, TableLimit)];
        for (var count = 1; count < _table.Length; count++)
        {
            _table[count] = Compute(count);
        }
    }

    /// <summary>The real value of 1.</summary>
    public double Unit { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(long count) => (ulong)count < (ulong)_table.Length ? _table[count] : Compute(count);

    private long Compute(long count) => (long)Math.Round(count * Math.Log(count) * _scale);
}
