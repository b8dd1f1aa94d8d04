namespace CoDecode.Decoding;

/// <summary>What a grammar makes of a sentence.</summary>
/// <param name="Forest">Null if there is no whole tree.</param>
/// <param name="Candidates">The labelled spans, with their posteriors.</param>
/// <param name="Tags">Each word's tag in the best tree, or -1 where there is none.</param>
public sealed record GrammarPass(Forest? Forest, Candidate[] Candidates, int[] Tags);

/// <summary>Turns hypergraphs into forests with posteriors. It holds one thread's scratch space.</summary>
public sealed class ForestBuilder
{
    /// <summary>
    /// Bounds the work of the lockstep and the size of its messages. The beam narrows until this many are left.
    /// </summary>
    private const int ArcsPerWord = 400;

    /// <summary>Covers the rounding errors in the deficits of the best tree's own arcs.</summary>
    private const float NarrowestBeam = 0.05f;

    private readonly ArcMerits _merits = new();
    private readonly ChainTrie _trie;
    private readonly CollapsedGraph _collapsed;
    private readonly BracketTable _brackets;
    private readonly List<float> _inside = [];
    private readonly List<float> _posteriors = [];
    private readonly List<(long Key, int Node)> _order = [];
    private readonly List<int> _places = [];

    public ForestBuilder(LabelSet labels)
    {
        _trie = new ChainTrie(labels);
        _collapsed = new CollapsedGraph(_trie);
        _brackets = new BracketTable(labels);
    }

    /// <summary>Keeps the arcs whose best tree is within the beam of the best. Returns null if there is no tree.</summary>
    public GrammarPass? Build(Hypergraph graph, float beam, ConstraintSet? constraints)
    {
        if (!_merits.Compute(graph, constraints))
        {
            return null;
        }

        // The best trees may all have an unknown chain or break a constraint, which only collapsing shows.
        if (!_collapsed.Fill(graph, _merits, Afford(beam, ArcsPerWord * graph.Words), constraints)
            && !_collapsed.Fill(graph, _merits, Afford(1000, 10 * ArcsPerWord * graph.Words), constraints))
        {
            return null;
        }

        FindPosteriors();
        var (forest, candidates) = Arrange();
        _brackets.AssignScores(candidates);
        return new GrammarPass(forest, candidates, BestTags(graph));
    }

    /// <summary>
    /// For a hypergraph without a tree: the fewest and then likeliest finished phrases that cover the most words.
    /// </summary>
    public GrammarPass BuildFragments(Hypergraph graph, ConstraintSet? constraints)
    {
        _merits.Compute(graph, constraints);
        return Fragments.Find(graph, _merits, _trie);
    }

    private float Afford(float beam, int arcs)
    {
        for (; beam > NarrowestBeam; beam *= 0.8f)
        {
            var kept = 0;
            foreach (var deficit in _merits.Deficits)
            {
                kept += deficit <= beam ? 1 : 0;
            }

            if (kept <= arcs)
            {
                break;
            }
        }

        return beam;
    }

    /// <summary>Sums inside, then shares each node's posterior among its edges. A node of no tree is left at -1.</summary>
    private void FindPosteriors()
    {
        var nodes = _collapsed.Nodes;
        var edges = _collapsed.Edges;
        var inside = _inside.Refill(nodes.Length, float.NegativeInfinity);
        var total = float.NegativeInfinity;
        for (var node = 0; node < nodes.Length; node++)
        {
            foreach (var edge in edges[nodes[node].FirstEdge..nodes[node].EndEdge])
            {
                inside[node] = CollapsedGraph.LogSum(inside[node], WeightOf(edge));
            }

            total = node < _collapsed.FirstRoot ? total : CollapsedGraph.LogSum(total, inside[node]);
        }

        var posteriors = _posteriors.Refill(nodes.Length, -1);
        for (var node = nodes.Length - 1; node >= 0; node--)
        {
            posteriors[node] = node < _collapsed.FirstRoot ? posteriors[node] : MathF.Exp(inside[node] - total);
            foreach (var edge in posteriors[node] < 0 ? [] : edges[nodes[node].FirstEdge..nodes[node].EndEdge])
            {
                if (edge.Left != Hypergraph.None)
                {
                    var share = posteriors[node] * MathF.Exp(WeightOf(edge) - inside[node]);
                    posteriors[edge.Left] = Math.Max(posteriors[edge.Left], 0) + share;
                    posteriors[edge.Right] = Math.Max(posteriors[edge.Right], 0) + share;
                }
            }
        }
    }

    private float WeightOf(CollapsedGraph.Edge edge) =>
        edge.Term.Weight + (edge.Left == Hypergraph.None ? 0 : _inside[edge.Left] + _inside[edge.Right]);

    private (Forest, Candidate[]) Arrange()
    {
        var collapsed = _collapsed.Nodes;
        var edgeCount = 0;
        _order.Clear();
        for (var node = 0; node < collapsed.Length; node++)
        {
            if (_posteriors[node] >= 0)
            {
                var (start, end, chain, firstEdge, endEdge) = collapsed[node];
                _order.Add((((long)(end - start) << 47) | ((long)start << 31) | (long)(chain + 1), node));
                edgeCount += endEdge - firstEdge;
            }
        }

        _order.Sort();
        var places = _places.Resize(collapsed.Length);
        var (nodes, edges, candidates) = (new ForestNode[_order.Count], new ForestEdge[edgeCount], new List<Candidate>());
        var next = 0;
        for (var place = 0; place < nodes.Length; place++)
        {
            var (key, id) = _order[place];
            var node = collapsed[id];
            places[id] = place;
            if (node.Chain != CacheBlock.NoChain)
            {
                if (place == 0 || _order[place - 1].Key != key)
                {
                    candidates.Add(new Candidate(node.Start, node.End, node.Chain, 0, 0));
                }

                candidates[^1] = candidates[^1] with { Posterior = Math.Min(1, candidates[^1].Posterior + _posteriors[id]) };
            }

            var candidate = node.Chain == CacheBlock.NoChain ? Chart.NoCandidate : candidates.Count - 1;
            nodes[place] = new ForestNode(node.Start, node.End, candidate, next, next + node.EndEdge - node.FirstEdge);
            foreach (var (left, right, term) in _collapsed.Edges[node.FirstEdge..node.EndEdge])
            {
                edges[next++] = left == Hypergraph.None
                    ? new(left, right, term.Score)
                    : new(places[left], places[right], term.Score);
            }
        }

        return (new Forest(nodes, edges), [.. candidates]);
    }

    private int[] BestTags(Hypergraph graph)
    {
        var tags = new int[graph.Words];
        var best = _inside.Refill(graph.Words, float.NegativeInfinity);
        for (var id = 0; id < graph.Items.Length; id++)
        {
            var item = graph.Items[id];
            if (item.Tag != Hypergraph.None && _merits.ScoreThrough(id) > best[item.Start])
            {
                (tags[item.Start], best[item.Start]) = (item.Tag, _merits.ScoreThrough(id));
            }
        }

        return tags;
    }
}
