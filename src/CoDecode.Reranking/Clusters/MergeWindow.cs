using System.Runtime.CompilerServices;

namespace CoDecode.Reranking.Clusters;

/// <summary>
/// The clusters that may merge, each in a slot. Their quality is the sum of n(a,b)·log(n(a,b) / (n(a)·n(b))) over the
/// bigrams between them, which is the mutual information but for constants (Liang 2005). Slot 0 holds the sentence
/// boundary, which is a context for the others and never merges.
/// </summary>
internal sealed class MergeWindow(int slots, XLogX xLogX, Workers workers)
{
    private readonly ClusterBigrams _bigrams = new(slots, xLogX, workers);
    private readonly Cluster[] _clusters = new Cluster[slots];
    private readonly PairTerms[] _pairs = new PairTerms[slots * slots];

    // Every pair's loss is at least the lesser of its two bounds, unless one of its clusters is listed as changed.
    private readonly (double Loss, int Partner)[] _bounds = new (double, int)[slots];
    private readonly List<int> _changed = [];

    /// <summary>Puts a word into an empty slot.</summary>
    /// <param name="slot">The slot.</param>
    /// <param name="count">How often the word occurs.</param>
    /// <param name="after">How often each slot's cluster follows it, its own included.</param>
    /// <param name="before">How often each other slot's cluster precedes it; 0 for its own.</param>
    public void Add(int slot, long count, ReadOnlySpan<long> after, ReadOnlySpan<long> before)
    {
        var ends = 0L;
        for (var other = 0; other < slots; other++)
        {
            var shared = after[other] + before[other];
            if (shared > 0)
            {
                _bigrams.Set(slot, other, after[other]);
                _bigrams.Set(other, slot, before[other]);
                _clusters[other].Ends += shared;
                ends += shared;
                MarkChanged(other);
            }
        }

        _clusters[slot].Ends += ends;
        Settle(slot, count);
    }

    /// <summary>Merges the two clusters whose merger loses least, and returns their slots.</summary>
    public (int Kept, int Emptied) MergeBest()
    {
        var (a, b) = FindBestPair();

        // The work goes by the contexts of the cluster that moves.
        var (kept, emptied) = _clusters[a].Ends >= _clusters[b].Ends ? (a, b) : (b, a);
        for (var other = 0; other < slots; other++)
        {
            if (other != kept && other != emptied && _bigrams[emptied, other] + _bigrams[other, emptied] > 0)
            {
                _bigrams.Set(kept, other, _bigrams[kept, other] + _bigrams[emptied, other]);
                _bigrams.Set(other, kept, _bigrams[other, kept] + _bigrams[other, emptied]);
                _bigrams.Set(emptied, other, 0);
                _bigrams.Set(other, emptied, 0);
                MarkChanged(other);
            }
        }

        _bigrams.Set(kept, kept, _bigrams[a, a] + _bigrams[a, b] + _bigrams[b, a] + _bigrams[b, b]);
        _bigrams.Set(kept, emptied, 0);
        _bigrams.Set(emptied, kept, 0);
        _bigrams.Set(emptied, emptied, 0);

        var count = _clusters[a].Count + _clusters[b].Count;
        _clusters[kept].Ends += _clusters[emptied].Ends;
        _clusters[emptied] = default;
        Settle(kept, count);
        return (kept, emptied);
    }

    /// <summary>Completes a new or merged cluster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int slot, long count)
    {
        _bigrams.Commit();
        (_clusters[slot].Count, _clusters[slot].LogCount) = (count, Math.Log(count));
        MarkChanged(slot);
        for (var other = 1; other < slots; other++)
        {
            _pairs[(slot * slots) + other] = _pairs[(other * slots) + slot] =
                new PairTerms(Math.Log(count + _clusters[other].Count), InnerGain(slot, other));
        }
    }

    /// <summary>What a merger gains by pooling all four counts among a and b, which the overlap pools two by two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long InnerGain(int a, int b)
    {
        var (aa, ab, ba, bb) = (_bigrams[a, a], _bigrams[a, b], _bigrams[b, a], _bigrams[b, b]);
        return ab + ba == 0 && (aa == 0 || bb == 0)
            ? 0
            : xLogX.Of(aa + ab + ba + bb) + xLogX.Of(aa) + xLogX.Of(ab) + xLogX.Of(ba) + xLogX.Of(bb)
                - xLogX.Of(aa + ab) - xLogX.Of(ba + bb) - xLogX.Of(aa + ba) - xLogX.Of(ab + bb);
    }

    private void MarkChanged(int slot)
    {
        if (slot > 0 && !_clusters[slot].Changed)
        {
            _clusters[slot].Changed = true;
            _changed.Add(slot);
        }
    }

    private (int, int) FindBestPair()
    {
        workers.Slice(_changed.Count, (long)_changed.Count * slots, RenewChangedBounds);
        _changed.Clear();
        while (true)
        {
            var best = 0;
            for (var slot = 1; slot < slots; slot++)
            {
                best = _clusters[slot].Count > 0 && (best == 0 || _bounds[slot].Loss < _bounds[best].Loss) ? slot : best;
            }

            // The least bound is the least loss if it still is a loss. Its partner may have changed or gone since.
            var (loss, partner) = _bounds[best];
            if (_clusters[partner].Count > 0 && Loss(best, partner) == loss)
            {
                return (best, partner);
            }

            RenewBound(best);
        }
    }

    private void RenewChangedBounds(int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            _clusters[_changed[i]].Changed = false;
            RenewBound(_changed[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RenewBound(int slot)
    {
        var (least, partner) = (double.PositiveInfinity, 0);
        for (var other = 1; other < slots; other++)
        {
            var loss = Loss(slot, other);
            if (loss < least && other != slot && _clusters[other].Count > 0)
            {
                (least, partner) = (loss, other);
            }
        }

        _bounds[slot] = (least, partner);
    }

    /// <summary>What the quality would fall by. It is computed from integers each time, so no rounding builds up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Loss(int a, int b)
    {
        ref readonly var first = ref _clusters[a];
        ref readonly var second = ref _clusters[b];
        var pair = _pairs[(a * slots) + b];
        return (first.Ends * (pair.LogCount - first.LogCount)) + (second.Ends * (pair.LogCount - second.LogCount))
            - ((_bigrams.Overlap(a, b) + pair.InnerGain) * xLogX.Unit);
    }

    /// <summary>The parts of a loss that change only when one of the two clusters is new or has merged.</summary>
    private readonly record struct PairTerms(double LogCount, long InnerGain);

    private struct Cluster
    {
        /// <summary>How often its words occur in the whole text; 0 in an empty slot.</summary>
        public long Count;
        public double LogCount;

        /// <summary>How often it is the first or the second of a bigram within the window.</summary>
        public long Ends;
        public bool Changed;
    }
}
