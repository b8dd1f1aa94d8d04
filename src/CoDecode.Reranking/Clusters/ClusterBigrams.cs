using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CoDecode.Reranking.Clusters;

/// <summary>
/// The bigram counts n(a,b) between the clusters in a window's slots, and how much each two clusters' contexts overlap.
/// Changing a count costs two passes over the slots, so a rare word costs O(C) where Liang's update costs O(C²).
/// </summary>
internal sealed class ClusterBigrams(int slots, XLogX xLogX, Workers workers)
{
    // _after[a][b] and _before[b][a] are both n(a,b), so that rows and columns can be read in order.
    private readonly long[] _after = new long[slots * slots];
    private readonly long[] _before = new long[slots * slots];

    // An overlap is the sum of [a][b] and [b][a], so that an update writes only a row. A half may wrap around; the sum is exact.
    private readonly long[] _halfOverlaps = new long[slots * slots];
    private readonly List<Change> _changes = [];

    public long this[int first, int second] => _after[(first * slots) + second];

    /// <summary>
    /// For a ≠ b, the sum over all clusters c of g(n(a,c), n(b,c)) + g(n(c,a), n(c,b)) in fixed point, where g(x,y) is what
    /// x·log x gains when x and y are pooled.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Overlap(int a, int b) => _halfOverlaps[(a * slots) + b] + _halfOverlaps[(b * slots) + a];

    /// <summary>Notes a new count, to take effect at <see cref="Commit"/>. A count may be set once between commits.</summary>
    public void Set(int first, int second, long count)
    {
        if (count != this[first, second])
        {
            _changes.Add(new Change(first, second, this[first, second], count));
        }
    }

    public void Commit()
    {
        workers.Slice(slots, 2L * _changes.Count * slots, ApplyChanges);
        _changes.Clear();
    }

    /// <summary>Reads and writes only the given columns of the three tables, so that slices are independent.</summary>
    private void ApplyChanges(int start, int end)
    {
        foreach (var change in CollectionsMarshal.AsSpan(_changes))
        {
            Apply(change.First, _before.AsSpan(change.Second * slots, slots), change, start, end);
            Apply(change.Second, _after.AsSpan(change.First * slots, slots), change, start, end);
        }
    }

    /// <summary>Changes how often a cluster has a context. Only the clusters that also have that context are affected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int cluster, Span<long> context, Change change, int start, int end)
    {
        var overlaps = _halfOverlaps.AsSpan(cluster * slots, slots);
        var (before, after) = (change.Old, change.New);
        var alone = xLogX.Of(after) - xLogX.Of(before);
        for (var block = start; block < end; block += Vector<long>.Count)
        {
            var blockEnd = Math.Min(block + Vector<long>.Count, end);
            if (blockEnd - block == Vector<long>.Count && new Vector<long>(context[block..]) == Vector<long>.Zero)
            {
                continue;
            }

            for (var other = block; other < blockEnd; other++)
            {
                overlaps[other] += xLogX.Of(after + context[other]) - xLogX.Of(before + context[other]) - alone;
            }
        }

        if (cluster >= start && cluster < end)
        {
            context[cluster] = after;
        }
    }

    private readonly record struct Change(int First, int Second, long Old, long New);
}
