namespace CoDecode.Decoding;

/// <summary>The scratch space that the sentences of one batch share, and the reading of their finished charts.</summary>
internal sealed class Workspace(TreeBuilder builder, Reranker reranker)
{
    private readonly LazyKBest _kBest = new();

    public Reranker Reranker => reranker;

    /// <summary>The chart's winner, then the other trees with the best additive scores, ordered by their full scores.</summary>
    public MemberParse ReadParse(SentenceState state, FirstPass pass, Sentence sentence, bool withPeers)
    {
        if (pass.Trees is { } finished)
        {
            return new MemberParse([.. finished.Take(sentence.KBest)]);
        }

        if (!state.IsParsable)
        {
            return new MemberParse([]);
        }

        var chart = state.Chart;
        var root = chart.Root();
        builder.Begin(state.Brackets);
        var winner = builder.Build(chart, state.Brackets.Table, pass, root.Winner, root.Score);
        ScoredTree[] list = sentence.KBest == 1 ? [winner] : [winner, .. RunnersUp(state, pass, winner, sentence, withPeers)];
        return new MemberParse(list) { Calibration = builder.Calibration };
    }

    private IEnumerable<ScoredTree> RunnersUp(
        SentenceState state, FirstPass pass, ScoredTree winner, Sentence sentence, bool withPeers)
    {
        var chart = state.Chart;
        var others = _kBest.Roots(chart)
            .Select(root => builder.Build(chart, state.Brackets.Table, pass, root, Score(root)))
            .Where(tree => !tree.Tree.Constituents.SequenceEqual(winner.Tree.Constituents))
            .Take(sentence.KBest - 1)
            .ToArray();
        var staged = Math.Min(sentence.ListSize - 1, others.Length);
        return Ranked(others[..staged]).Concat(Ranked(others[staged..]));

        static IEnumerable<ScoredTree> Ranked(ScoredTree[] trees) => trees.OrderByDescending(tree => tree.Score);

        float Score(int root) => withPeers ? reranker.ScoreTree(chart, root, state.Peers) : chart.Hypotheses[root].Additive;
    }
}
