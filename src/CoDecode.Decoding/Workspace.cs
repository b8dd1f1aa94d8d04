namespace CoDecode.Decoding;

/// <summary>The scratch space that the sentences of one batch share, and the reading of their finished charts.</summary>
internal sealed class Workspace(TreeBuilder builder, Reranker reranker)
{
    private readonly LazyKBest _kBest = new();

    public Reranker Reranker => reranker;

    /// <summary>The chart's winner, then the other trees with the best additive scores, ordered by their full scores.</summary>
    public MemberParse ReadParse(SentenceState state, FirstPass pass, int trees, bool withPeers)
    {
        if (pass.Trees is { } finished)
        {
            return new MemberParse([.. finished.Take(trees)]);
        }

        if (!state.IsParsable)
        {
            return new MemberParse([]);
        }

        var chart = state.Chart;
        var root = chart.Root();
        var winner = builder.Build(chart, state.Brackets, pass, root.Winner, root.Score);
        return new MemberParse(trees == 1 ? [winner] : [winner, .. RunnersUp(state, pass, winner, trees - 1, withPeers)]);
    }

    private IEnumerable<ScoredTree> RunnersUp(SentenceState state, FirstPass pass, ScoredTree winner, int count, bool withPeers)
    {
        var chart = state.Chart;
        return _kBest.Roots(chart)
            .Select(root => builder.Build(chart, state.Brackets, pass, root, Score(root)))
            .Where(tree => !tree.Tree.Constituents.SequenceEqual(winner.Tree.Constituents))
            .Take(count)
            .OrderByDescending(tree => tree.Score);

        float Score(int root) => withPeers ? reranker.ScoreTree(chart, root, state.Peers) : chart.Hypotheses[root].Additive;
    }
}
