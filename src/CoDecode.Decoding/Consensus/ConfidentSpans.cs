namespace CoDecode.Decoding;

/// <summary>Rebuilds the constituent set of a peer's caches in one cell from their back-pointers, and cuts it off.</summary>
internal sealed class ConfidentSpans(int cutOff)
{
    private readonly Stack<int> _pending = new();
    private SpanRank[] _best = [];
    private (int Start, int End)[] _spans = [];
    private int _count;
    private SpanRank _threshold;

    // Hypotheses share subtrees. One whose mark is the current walk's number has been seen already.
    private long[] _marks = [];
    private long _walk;

    /// <summary>The most confident spans strictly inside the current round's cell, apart from single words.</summary>
    public ReadOnlySpan<(int Start, int End)> Select(PeerChart peer, int start)
    {
        var hypotheses = peer.Hypotheses;
        Prepare(hypotheses.Length);
        foreach (ref readonly var hypothesis in peer.RoundCaches(start))
        {
            Consider(hypotheses, hypothesis.Left);
            Consider(hypotheses, hypothesis.Right);
        }

        while (_pending.TryPop(out var number))
        {
            ref readonly var hypothesis = ref hypotheses[number];
            Keep(hypothesis.Rank);
            Consider(hypotheses, hypothesis.Left);
            Consider(hypotheses, hypothesis.Right);
        }

        return Kept(hypotheses);
    }

    /// <summary>
    /// The most confident of the peer's likely spans strictly inside a cell. A grammar's forest has many cells that the peer's
    /// lacks, and there the peer's caches would say nothing.
    /// </summary>
    public ReadOnlySpan<(int Start, int End)> SelectLikely(PeerChart peer, int start, int end)
    {
        var hypotheses = peer.Hypotheses;
        Prepare(hypotheses.Length);
        foreach (var rank in peer.LikelySpans)
        {
            ref readonly var span = ref hypotheses[rank.FirstHypothesis];
            if (span.Start >= start && span.End <= end && span.End - span.Start < end - start)
            {
                Keep(rank);
            }
        }

        return Kept(hypotheses);
    }

    private ReadOnlySpan<(int Start, int End)> Kept(ReadOnlySpan<PeerHypothesis> hypotheses)
    {
        for (var index = 0; index < _count; index++)
        {
            ref readonly var first = ref hypotheses[_best[index].FirstHypothesis];
            _spans[index] = (first.Start, first.End);
        }

        return _spans.AsSpan(0, _count);
    }

    private void Prepare(int hypotheses)
    {
        (_count, _threshold) = (0, SpanRank.None);
        _walk++;
        if (_marks.Length < hypotheses)
        {
            _marks = new long[2 * hypotheses];
            _best = new SpanRank[Math.Min(cutOff, _marks.Length)];
            _spans = new (int, int)[_best.Length];
        }
    }

    private void Consider(ReadOnlySpan<PeerHypothesis> hypotheses, int number)
    {
        if (hypotheses[number].BestRank.Beats(_threshold) && _marks[number] != _walk)
        {
            _marks[number] = _walk;
            _pending.Push(number);
        }
    }

    private void Keep(SpanRank rank)
    {
        if (!rank.Beats(_threshold))
        {
            return;
        }

        var best = _best;
        var place = _count;
        while (place > 0 && rank.Beats(best[place - 1]))
        {
            place--;
        }

        // The same span under another chain, or over other children.
        if (place > 0 && best[place - 1] == rank)
        {
            return;
        }

        _count = Math.Min(_count + 1, cutOff);
        for (var index = _count - 1; index > place; index--)
        {
            best[index] = best[index - 1];
        }

        best[place] = rank;
        _threshold = _count == cutOff ? best[_count - 1] : SpanRank.None;
    }
}
