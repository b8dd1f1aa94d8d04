using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>
/// A hypergraph's good arcs, without the unary ones. An item becomes a node for each chain of labels that it can have over its
/// span. Chains that the treebank never had, and those that the constraints rule out, are lost.
/// </summary>
internal sealed class CollapsedGraph(ChainTrie trie)
{
    private readonly List<Node> _nodes = [];
    private readonly List<Edge> _edges = [];
    private readonly List<Path> _paths = [];
    private readonly List<Range> _pathsOf = [];
    private readonly List<Range> _nodesOf = [];
    private readonly List<bool> _isChild = [];
    private ArcMerits _merits = null!;
    private ConstraintSet? _constraints;
    private float _beam;

    /// <summary>Children come first, and the roots last.</summary>
    public ReadOnlySpan<Node> Nodes => AsSpan(_nodes);

    public ReadOnlySpan<Edge> Edges => AsSpan(_edges);

    public int FirstRoot { get; private set; }

    public static float LogSum(float one, float other)
    {
        var (high, low) = one > other ? (one, other) : (other, one);
        return low > high - 20 ? high + MathF.Log(1 + MathF.Exp(low - high)) : high;
    }

    /// <summary>Says whether any tree is left.</summary>
    public bool Fill(Hypergraph graph, ArcMerits merits, float beam, ConstraintSet? constraints)
    {
        (_merits, _beam, _constraints) = (merits, beam, constraints);
        _nodes.Clear();
        _edges.Clear();
        _paths.Clear();
        _pathsOf.Clear();
        _nodesOf.Clear();
        MarkChildren(graph.Items.Length);
        foreach (var item in graph.Items)
        {
            var (id, firstPath, firstNode) = (_pathsOf.Count, _paths.Count, _nodes.Count);
            AddPaths(id, item.Label);
            if (_isChild[id])
            {
                AddNodes(item.Start, item.End, firstPath);
            }

            _pathsOf.Add(firstPath.._paths.Count);
            _nodesOf.Add(firstNode.._nodes.Count);
        }

        var firstRootPath = _paths.Count;
        foreach (var (item, term) in graph.Roots.Where(root => merits.DeficitOf(root.Term + merits.InsideOf(root.Item)) <= beam))
        {
            Extend(item, Hypergraph.None, term, firstRootPath);
        }

        FirstRoot = _nodes.Count;
        AddNodes(0, graph.Words, firstRootPath);
        return _nodes.Count > FirstRoot;
    }

    private void MarkChildren(int items)
    {
        var isChild = _isChild.Refill(items, false);
        var arcs = _merits.Arcs;
        for (var index = 0; index < arcs.Length; index++)
        {
            if (_merits.Deficits[index] <= _beam && arcs[index].Right != Hypergraph.None)
            {
                isChild[arcs[index].Left] = isChild[arcs[index].Right] = true;
            }
        }
    }

    private void AddPaths(int item, int label)
    {
        var (first, arcs) = (_paths.Count, _merits.ArcsOf(item));
        var isBase = false;
        for (var index = arcs.Start.Value; index < arcs.End.Value; index++)
        {
            if (_merits.Deficits[index] > _beam)
            {
                continue;
            }

            var arc = _merits.Arcs[index];
            isBase |= !arc.IsUnary;
            if (arc.IsUnary)
            {
                Extend(arc.Left, label, arc.Term, first);
            }
        }

        if (isBase)
        {
            AddPath(new Path(trie.Next(ChainTrie.Empty, label), item, default), first);
        }
    }

    private void Extend(int child, int label, Term term, int first)
    {
        for (var index = _pathsOf[child].Start.Value; index < _pathsOf[child].End.Value; index++)
        {
            var below = _paths[index];
            AddPath(new Path(trie.Next(below.State, label), below.Base, below.Term + term), first);
        }
    }

    private void AddPath(Path path, int first)
    {
        foreach (ref var known in AsSpan(_paths)[first..])
        {
            if (known.State == path.State && known.Base == path.Base)
            {
                known = known with { Term = Merge(known.Term, path.Term) };
                return;
            }
        }

        if (path.State != ChainTrie.Dead)
        {
            _paths.Add(path);
        }
    }

    private static Term Merge(Term one, Term other) => new(Math.Max(one.Score, other.Score), LogSum(one.Weight, other.Weight));

    private void AddNodes(int start, int end, int firstPath)
    {
        var paths = AsSpan(_paths)[firstPath..];
        paths.Sort(static (one, other) => (one.State, one.Base).CompareTo((other.State, other.Base)));
        for (int first = 0, next; first < paths.Length; first = next)
        {
            var (state, firstEdge) = (paths[first].State, _edges.Count);
            var chain = trie.ChainOf(state);
            var isAllowed = trie.MayEnd(state, start, end, _constraints);
            for (next = first; next < paths.Length && paths[next].State == state; next++)
            {
                if (isAllowed)
                {
                    AddEdges(paths[next], firstEdge);
                }
            }

            if (_edges.Count > firstEdge)
            {
                _nodes.Add(new Node(start, end, chain, firstEdge, _edges.Count));
            }
        }
    }

    private void AddEdges(Path path, int firstEdge)
    {
        var arcs = _merits.ArcsOf(path.Base);
        for (var index = arcs.Start.Value; index < arcs.End.Value; index++)
        {
            var arc = _merits.Arcs[index];
            if (_merits.Deficits[index] > _beam || arc.IsUnary)
            {
                continue;
            }

            var term = path.Term + arc.Term;
            if (arc.Left != Hypergraph.None)
            {
                AddProduct(_nodesOf[arc.Left], _nodesOf[arc.Right], term);
            }
            else if (_edges.Count == firstEdge)
            {
                _edges.Add(new Edge(Hypergraph.None, Hypergraph.None, term));
            }
            else
            {
                // The same word under another tag is the same hypothesis.
                _edges[^1] = _edges[^1] with { Term = Merge(_edges[^1].Term, term) };
            }
        }
    }

    private void AddProduct(Range lefts, Range rights, Term term)
    {
        for (var left = lefts.Start.Value; left < lefts.End.Value; left++)
        {
            for (var right = rights.Start.Value; right < rights.End.Value; right++)
            {
                _edges.Add(new Edge(left, right, term));
            }
        }
    }

    internal readonly record struct Node(int Start, int End, int Chain, int FirstEdge, int EndEdge);

    internal readonly record struct Edge(int Left, int Right, Term Term);

    /// <summary>A run of unary arcs up from an item that has other arcs, and the state of the trie after its labels.</summary>
    private readonly record struct Path(int State, int Base, Term Term);
}
