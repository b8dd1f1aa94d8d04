using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>Everything that one peer has sent about one sentence. This is what consensus functions read.</summary>
internal sealed class PeerChart(MemberInfo peer)
{
    // A softmax in single precision may overshoot 1 by a rounding error.
    private const float MaxPosterior = 1.001f;

    private readonly int _chains = peer.Labels.Chains.Count;
    private readonly List<PeerHypothesis> _hypotheses = [];
    private readonly List<(int Length, int First, int Count)> _latestCellByStart = [];
    private readonly List<SpanRank> _likely = [];
    private int _words;
    private int _length;

    /// <summary>Indexed by the peer's numbers. Entry 0 stands for <see cref="CacheBlock.NoChild"/>.</summary>
    public ReadOnlySpan<PeerHypothesis> Hypotheses => AsSpan(_hypotheses);

    /// <summary>The spans of two or more words that the peer finds likelier than not, so far.</summary>
    public ReadOnlySpan<SpanRank> LikelySpans => AsSpan(_likely);

    public PeerOpinion Opinion { get; } = new(peer);

    public bool Abstains => Opinion.Evidence.Abstains;

    /// <summary>The hypotheses of the latest round that start at a word. There are none if the peer has no such cell.</summary>
    public ReadOnlySpan<PeerHypothesis> RoundCaches(int start)
    {
        var cell = _latestCellByStart[start];
        return cell.Length == _length ? Hypotheses.Slice(cell.First, cell.Count) : [];
    }

    public void Reset(SentenceEvidence evidence)
    {
        Opinion.Reset(evidence);
        (_words, _length) = (Opinion.Words, 0);
        _hypotheses.Clear();
        _likely.Clear();
        _hypotheses.Add(new PeerHypothesis { Chain = CacheBlock.NoChain });
        SetCount(_latestCellByStart, _words);
        AsSpan(_latestCellByStart).Clear();
    }

    /// <summary>Checks and stores this sentence's part of a block whose shape <see cref="BlockReader"/> has checked.</summary>
    public void Receive(CacheBlock block, int offset, int count)
    {
        _length = block.Length;
        var known = _hypotheses.Count;
        SetCount(_hypotheses, known + count);
        var starts = block.Starts.AsSpan(offset, count);
        for (int first = 0, next; first < count; first = next)
        {
            var start = starts[first];
            if (start < 0 || start > _words - _length)
            {
                throw Fault($"a span starts at {start} in a sentence of {_words} words");
            }

            if (first > 0 && start < starts[first - 1])
            {
                throw Fault("the hypotheses are not ordered by start");
            }

            for (next = first + 1; next < count && starts[next] == start;)
            {
                next++;
            }

            _latestCellByStart[start] = (_length, known + first, next - first);
            var confidence = ReceiveSpans(block, offset + first, offset + next);
            var rank = _length == 1 ? SpanRank.None : SpanRank.Of(confidence, known + first);
            ReceiveHypotheses(block, offset + first, AsSpan(_hypotheses)[(known + first)..(known + next)], known, rank);
            if (_length > 1 && confidence > 0.5f)
            {
                _likely.Add(rank);
            }
        }

        Opinion.EndRound();
    }

    /// <summary>Stores each chain of one cell once, and returns the sum of their posteriors.</summary>
    private float ReceiveSpans(CacheBlock block, int from, int to)
    {
        var confidence = 0f;
        var previous = CacheBlock.NoChain;
        for (var index = from; index < to; index++)
        {
            var (chain, posterior) = (block.Chains[index], block.Posteriors[index]);
            if (chain < CacheBlock.NoChain || chain >= _chains)
            {
                throw Fault($"chain {chain} is not one of its {_chains} chains");
            }

            if (chain < previous)
            {
                throw Fault("the hypotheses of a cell are not ordered by chain");
            }

            if (posterior is not (>= 0 and <= MaxPosterior))
            {
                throw Fault($"the posterior {posterior} is not a probability");
            }

            if (chain != previous)
            {
                Opinion.Add(new PeerSpan(block.Starts[index], block.Starts[index] + _length, chain, posterior));
                confidence += posterior;
                previous = chain;
            }
        }

        return confidence;
    }

    private void ReceiveHypotheses(CacheBlock block, int index, Span<PeerHypothesis> cell, int known, SpanRank rank)
    {
        var shorter = Hypotheses[..known];
        var (start, end) = (block.Starts[index], block.Starts[index] + _length);
        foreach (ref var hypothesis in cell)
        {
            var (left, right, baseline) = (block.Lefts[index], block.Rights[index], block.Baselines[index]);
            if (!Tile(shorter, left, right, start, end))
            {
                throw Fault($"the back-pointers {left} and {right} do not tile the span from {start} to {end}");
            }

            if (!float.IsFinite(baseline))
            {
                throw Fault($"the baseline {baseline} is not a finite number");
            }

            (hypothesis.Start, hypothesis.End, hypothesis.Chain) = (start, end, block.Chains[index++]);
            (hypothesis.Left, hypothesis.Right, hypothesis.Baseline) = (left, right, baseline);
            hypothesis.Rank = hypothesis.Chain == CacheBlock.NoChain ? SpanRank.None : rank;
            hypothesis.BestRank = SpanRank.Max(hypothesis.Rank, SpanRank.Max(shorter[left].BestRank, shorter[right].BestRank));
        }
    }

    /// <summary>A member that knows only span probabilities sends hypotheses without children.</summary>
    private static bool Tile(ReadOnlySpan<PeerHypothesis> shorter, int left, int right, int start, int end) =>
        (left == CacheBlock.NoChild && right == CacheBlock.NoChild)
        || (left > 0 && left < shorter.Length && right > 0 && right < shorter.Length
            && shorter[left].Start == start && shorter[left].End == shorter[right].Start && shorter[right].End == end);

    private PeerProtocolException Fault(string reason) => new(peer.Name, $"at length {_length}, {reason}");
}
