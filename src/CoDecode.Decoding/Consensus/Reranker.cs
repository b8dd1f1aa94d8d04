namespace CoDecode.Decoding;

/// <summary>Ranks a member's caches by baseline plus weighted consensus: the paper's Eq. 2.</summary>
internal sealed class Reranker(ConsensusTerms terms, ConsensusOptions options)
{
    private float[] _scores = [];

    /// <summary>Starts a batch, once the peers' length-1 caches are in.</summary>
    public void Begin(IReadOnlyList<Sentence> batch, SentenceState[] sentences)
    {
        foreach (var term in terms.Brackets)
        {
            term.Function.Begin(batch, Array.ConvertAll(sentences, sentence => sentence.Peers[term.Peer].Opinion));
        }
    }

    /// <summary>Picks the winners of a sentence's current round, once the peers' caches of that round are in.</summary>
    public void Rerank(int index, SentenceState sentence)
    {
        var (chart, peers) = (sentence.Chart, sentence.Peers);
        if (!Applies(chart, peers))
        {
            return;
        }

        var offset = OffsetOf(peers);
        var hasBonuses = (terms.Brackets.Length > 0 || offset != 0) && AddBonuses(index, sentence, offset);
        foreach (ref readonly var cell in chart.RoundCells)
        {
            // A cache of one has its winner already. Only in the top cell do the classes compete with each other.
            if ((cell.HasRivals && terms.Hypotheses.Length > 0) || hasBonuses || chart.Length == chart.Words)
            {
                var scores = Score(chart, cell.Caches, peers);
                chart.Rerank(cell, scores);
                sentence.Recorder?.NoteScores(cell.Caches.First, scores);
            }
        }
    }

    /// <summary>The score of any tree of a finished chart, on the same scale as the winner's.</summary>
    public float ScoreTree(Chart chart, int root, ReadOnlySpan<PeerChart> peers) =>
        Applies(chart, peers)
            ? Score(chart, new Caches(0, chart.Words, root, 1, 1), peers)[0]
            : chart.Hypotheses[root].Additive;

    private static bool AllAbstain(ReadOnlySpan<PeerChart> peers)
    {
        foreach (var peer in peers)
        {
            if (!peer.Abstains)
            {
                return false;
            }
        }

        return !peers.IsEmpty;
    }

    private bool Applies(Chart chart, ReadOnlySpan<PeerChart> peers) =>
        chart.Words >= options.MinSentenceLength && chart.Length >= options.MinSpanLength && !AllAbstain(peers);

    private float OffsetOf(ReadOnlySpan<PeerChart> peers)
    {
        var offset = 0f;
        for (var peer = 0; peer < peers.Length; peer++)
        {
            offset += peers[peer].Abstains ? 0 : terms.Offsets[peer];
        }

        return offset;
    }

    /// <summary>Says whether the round has any bracket to give a bonus to.</summary>
    private bool AddBonuses(int index, SentenceState sentence, float offset)
    {
        var scores = sentence.Brackets;
        scores.BeginRound(sentence.Chart.Length);
        var bonuses = scores.RoundBonuses;
        if (bonuses.IsEmpty)
        {
            return false;
        }

        bonuses.Fill(offset);
        var values = Scratch(bonuses.Length);
        foreach (var term in terms.Brackets)
        {
            if (sentence.Peers[term.Peer].Abstains)
            {
                continue;
            }

            term.Function.Score(index, scores.RoundBrackets, sentence.Peers[term.Peer].Opinion, values);
            for (var bracket = 0; bracket < bonuses.Length; bracket++)
            {
                bonuses[bracket] += term.Weight * values[bracket];
            }
        }

        sentence.Chart.CarryBonuses(scores);
        return true;
    }

    private Span<float> Scratch(int length)
    {
        if (_scores.Length < length)
        {
            _scores = new float[2 * length];
        }

        return _scores.AsSpan(0, length);
    }

    private Span<float> Score(Chart chart, Caches caches, ReadOnlySpan<PeerChart> peers)
    {
        var scores = Scratch(caches.Count);
        var hypotheses = chart.Hypotheses.Slice(caches.First, caches.Count);
        for (var index = 0; index < scores.Length; index++)
        {
            scores[index] = hypotheses[index].Additive;
        }

        foreach (var term in terms.Hypotheses)
        {
            if (!peers[term.Peer].Abstains)
            {
                term.Function.AddScores(chart, caches, peers[term.Peer], term.Weight, scores);
            }
        }

        return scores;
    }
}
