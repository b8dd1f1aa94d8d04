namespace CoDecode.Decoding;

/// <summary>
/// The chart of a grammar. Each node of its forest is a class, whose cache holds its best edges over the winners below. The
/// forest's nodes and the chart's have the same numbers.
/// </summary>
internal sealed class ForestChart : Chart
{
    private ForestNode[] _forestNodes = [];
    private ForestEdge[] _edges = [];

    public override int TopVertex => _forestNodes.Length;

    /// <summary>Derivations may differ only in tags, heads or the order in which children were attached.</summary>
    public override bool IsAmbiguous => true;

    public void Reset(int words, Candidate[] candidates, Forest forest, int cacheSize)
    {
        Clear(words, candidates, cacheSize);
        (_forestNodes, _edges) = (forest.Nodes, forest.Edges);
    }

    public override (int Start, int End) ListDerivations(int vertex, List<Derivation> derivations)
    {
        if (vertex == TopVertex)
        {
            for (var root = Round[0].FirstNode; root < Round[0].EndNode; root++)
            {
                derivations.Add(new Derivation(NoCandidate, 0, root));
            }

            return (0, Words);
        }

        var node = _forestNodes[vertex];
        foreach (var edge in _edges.AsSpan(node.FirstEdge..node.EndEdge))
        {
            derivations.Add(new Derivation(node.Candidate, edge.Score, edge.Left, edge.Right));
        }

        return (node.Start, node.End);
    }

    protected override void CompleteRound()
    {
        while (Nodes.Length < _forestNodes.Length && _forestNodes[Nodes.Length] is var first && first.End - first.Start == Length)
        {
            var (firstNode, firstHypothesis) = (Nodes.Length, Hypotheses.Length);
            while (Nodes.Length < _forestNodes.Length && _forestNodes[Nodes.Length] is var node
                && (node.Start, node.End) == (first.Start, first.End))
            {
                CompleteClass(node);
            }

            var count = Hypotheses.Length - firstHypothesis;
            Round.Add(new Cell(new Caches(first.Start, first.End, firstHypothesis, count, count), firstNode, Nodes.Length));
        }
    }

    private void CompleteClass(ForestNode node)
    {
        var first = Hypotheses.Length;
        if (Length == 1)
        {
            Add(node.Start, node.End, node.Candidate, CacheBlock.NoChild, CacheBlock.NoChild, _edges[node.FirstEdge].Score);
        }

        foreach (var pair in Length == 1 ? [] : BestEdges(node))
        {
            Add(node.Start, node.End, node.Candidate, pair.Left, pair.Right, _edges[pair.Edge].Score);
        }

        AddClass(first);
    }

    private ReadOnlySpan<Pair> BestEdges(ForestNode node)
    {
        var nodes = Nodes;
        Pairs.Clear(CacheSize);
        for (var index = node.FirstEdge; index < node.EndEdge; index++)
        {
            var (left, right, own) = _edges[index];
            var score = nodes[left].Additive + nodes[right].Additive + own;
            if (score > Pairs.Threshold)
            {
                Pairs.Add(new Pair(nodes[left].Winner, nodes[right].Winner, score, index));
            }
        }

        return Pairs.WithinBeam();
    }
}
