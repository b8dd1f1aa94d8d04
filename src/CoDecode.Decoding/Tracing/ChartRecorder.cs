namespace CoDecode.Decoding;

/// <summary>Notes what a chart forgets: where each cache begins, and the scores of the hypotheses that lost.</summary>
internal sealed class ChartRecorder
{
    // By node: its first hypothesis. Its cache runs up to the next node's, so caches may differ in size.
    private readonly List<int> _firsts = [];

    // By hypothesis.
    private readonly List<(float Inherited, float Total)> _scores = [];

    /// <summary>Call once a round is complete and before it is reranked, while each node's winner is its first.</summary>
    public void NoteCaches(Chart chart)
    {
        foreach (var node in chart.Nodes[_firsts.Count..])
        {
            _firsts.Add(node.Winner);
        }

        foreach (var hypothesis in chart.Hypotheses[_scores.Count..])
        {
            _scores.Add((hypothesis.Bonus, hypothesis.Additive));
        }
    }

    /// <summary>Notes the scores by which consecutive hypotheses are reranked.</summary>
    public void NoteScores(int first, ReadOnlySpan<float> totals)
    {
        for (var index = 0; index < totals.Length; index++)
        {
            _scores[first + index] = (_scores[first + index].Inherited, totals[index]);
        }
    }

    public ChartTrace Read(SentenceState state, IReadOnlyList<string> words, MemberInfo member, IReadOnlyList<MemberInfo> peers)
    {
        var share = ChartTrace.MaxHypotheses / (1 + peers.Count);
        return new ChartTrace(
        [
            TraceLayout.Arrange(member, words, ReadOwn(state.Chart, state.IsParsable), share),
            .. peers.Select((peer, index) => TraceLayout.Arrange(peer, words, ReadSent(state.Peers[index].Hypotheses), share)),
        ]);
    }

    /// <summary>A block does not say where a class ends, so a peer's hypotheses of one span and chain are one cache.</summary>
    private static RecordedHypothesis[] ReadSent(ReadOnlySpan<PeerHypothesis> sent)
    {
        var recorded = new RecordedHypothesis[sent.Length];
        for (int number = 1, first = 1; number < sent.Length; number++)
        {
            var (own, head) = (sent[number], sent[first]);
            first = (own.Start, own.End, own.Chain) == (head.Start, head.End, head.Chain) ? first : number;
            recorded[number] = new(own.Start, own.End, own.Chain, own.Left, own.Right, own.Baseline, first, null);
        }

        return recorded;
    }

    private static HashSet<int> FindBestTree(Chart chart)
    {
        HashSet<int> used = [];
        var pending = new Stack<int>([chart.Root().Winner]);
        while (pending.TryPop(out var number))
        {
            if (number != CacheBlock.NoChild && used.Add(number))
            {
                pending.Push(chart.Hypotheses[number].Left);
                pending.Push(chart.Hypotheses[number].Right);
            }
        }

        return used;
    }

    private RecordedHypothesis[] ReadOwn(Chart chart, bool hasTree)
    {
        var inTree = hasTree ? FindBestTree(chart) : [];
        var recorded = new RecordedHypothesis[_scores.Count];
        foreach (var (first, end) in _firsts.Zip(_firsts.Skip(1).Append(_scores.Count)))
        {
            // The sort is stable, so the earlier one wins a tie here as it does in the chart.
            var reranked = Enumerable.Range(first, end - first).OrderByDescending(number => _scores[number].Total);
            foreach (var (place, number) in reranked.Index())
            {
                var own = chart.Hypotheses[number];
                var chain = own.IsLabelled ? chart.Candidates[own.Candidate].Chain : CacheBlock.NoChain;
                var (inherited, total) = _scores[number];
                var reranking = new Reranking(inherited, total, place + 1, inTree.Contains(number));
                recorded[number] = new(own.Start, own.End, chain, own.Left, own.Right, own.Baseline, first, reranking);
            }
        }

        return recorded;
    }
}

/// <summary>A member's or a peer's hypothesis, in an array indexed by its number. <c>First</c> begins its cache.</summary>
internal readonly record struct RecordedHypothesis(
    int Start, int End, int Chain, int Left, int Right, float Baseline, int First, Reranking? Reranking);
