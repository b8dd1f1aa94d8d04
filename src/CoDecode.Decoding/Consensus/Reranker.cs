namespace CoDecode.Decoding;

/// <summary>Ranks a member's caches by baseline plus weighted consensus: the paper's Eq. 2.</summary>
internal sealed class Reranker(ConsensusTerms terms, ConsensusOptions options)
{
    private float[] _scores = [];

    /// <summary>Picks the winners of the chart's current round, once the peers' caches of that round are in.</summary>
    public void Rerank(Chart chart, ReadOnlySpan<PeerChart> peers)
    {
        if (!Applies(chart))
        {
            return;
        }

        var hasBonuses = terms.Spans.Length > 0;
        if (hasBonuses)
        {
            foreach (var term in terms.Spans)
            {
                term.Function.AddBonuses(chart.RoundCandidates, peers[term.Peer], term.Weight, chart.RoundBonuses);
            }

            chart.CarryBonuses();
        }

        foreach (var end in chart.RoundEnds)
        {
            ref readonly var cell = ref chart.Cells[chart.CellAt(end - chart.Length, end)];

            // A cache of one has its winner already. Only in the top cell do the classes compete with each other.
            if (cell.Caches.Size > 1 || hasBonuses || chart.Length == chart.Words)
            {
                chart.Rerank(cell, Score(chart, cell.Caches, peers));
            }
        }
    }

    /// <summary>The score of any tree of a finished chart, on the same scale as the winner's.</summary>
    public float ScoreTree(Chart chart, int root, ReadOnlySpan<PeerChart> peers) =>
        Applies(chart) ? Score(chart, new Caches(0, chart.Words, root, 1, 1), peers)[0] : chart.Hypotheses[root].Additive;

    private bool Applies(Chart chart) => chart.Words >= options.MinSentenceLength && chart.Length >= options.MinSpanLength;

    private Span<float> Score(Chart chart, Caches caches, ReadOnlySpan<PeerChart> peers)
    {
        if (_scores.Length < caches.Count)
        {
            _scores = new float[2 * caches.Count];
        }

        var scores = _scores.AsSpan(0, caches.Count);
        var hypotheses = chart.Hypotheses.Slice(caches.First, caches.Count);
        for (var index = 0; index < scores.Length; index++)
        {
            scores[index] = hypotheses[index].Additive;
        }

        foreach (var term in terms.Hypotheses)
        {
            term.Function.AddScores(chart, caches, peers[term.Peer], term.Weight, scores);
        }

        return scores;
    }
}
