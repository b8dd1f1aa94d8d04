namespace CoDecode.Decoding;

/// <summary>
/// Lists the trees of a finished chart by additive score: algorithm 3 of Huang and Chiang (2005), with an explicit stack.
/// It searches the whole forest, not only the caches, and appends the subtrees that it finds to the chart as hypotheses.
/// </summary>
internal sealed class LazyKBest
{
    private const int None = -1;

    // Each cell has three vertices: its sequences of children, those under any class, and those under a left child's class.
    private const int Children = 0;
    private const int AnyClass = 1;
    private const int LeftClass = 2;
    private const int VerticesPerCell = 3;

    private readonly Dictionary<int, Vertex> _visited = [];
    private readonly List<Vertex> _spare = [];
    private readonly Stack<(int Vertex, int Rank)> _requests = new();

    /// <summary>Yields the top hypothesis of each tree, best first. Only one listing may be under way at a time.</summary>
    public IEnumerable<int> Roots(Chart chart)
    {
        _spare.AddRange(_visited.Values);
        _visited.Clear();
        var top = VertexOf(chart.CellAt(0, chart.Words), AnyClass);
        for (var rank = 0; ; rank++)
        {
            Find(chart, top, rank);
            var root = Found(top, rank);
            if (root == None)
            {
                yield break;
            }

            yield return root;
        }
    }

    private static int VertexOf(int cell, int kind) => (VerticesPerCell * cell) + kind;

    private void Find(Chart chart, int target, int targetRank)
    {
        _requests.Push((target, targetRank));
        while (_requests.TryPeek(out var request))
        {
            var vertex = Visit(chart, request.Vertex);
            if (vertex.Settles(request.Rank))
            {
                _requests.Pop();
            }
            else if (!RequestTails(chart, vertex))
            {
                FindNext(chart, vertex);
            }
        }
    }

    /// <summary>Asks for the subtrees that the vertex's waiting derivations need, and says whether any was missing.</summary>
    private bool RequestTails(Chart chart, Vertex vertex)
    {
        var before = _requests.Count;
        foreach (var waiting in vertex.Waiting)
        {
            Request(chart, waiting.Left, waiting.LeftRank);
            Request(chart, waiting.Right, waiting.RightRank);
        }

        return _requests.Count > before;
    }

    private void Request(Chart chart, int vertex, int rank)
    {
        if (vertex != None && !Visit(chart, vertex).Settles(rank))
        {
            _requests.Push((vertex, rank));
        }
    }

    private void FindNext(Chart chart, Vertex vertex)
    {
        foreach (var waiting in vertex.Waiting)
        {
            var (left, right) = (Found(waiting.Left, waiting.LeftRank), Found(waiting.Right, waiting.RightRank));
            if (left != None && right != None)
            {
                var children = chart.Hypotheses[left].Additive + chart.Hypotheses[right].Additive;
                vertex.Queue.Enqueue(waiting, -(children + chart.AdditiveOf(waiting.Candidate)));
            }
        }

        vertex.Waiting.Clear();
        if (!vertex.Queue.TryDequeue(out var best, out _))
        {
            vertex.Exhausted = true;
            return;
        }

        vertex.Found.Add(Build(chart, vertex, best));

        // Each pair of ranks has one predecessor, so none is queued twice.
        if (best.Right != None)
        {
            vertex.Waiting.Add(best with { RightRank = best.RightRank + 1 });
        }

        if (best.Left != None && best.RightRank == 0)
        {
            vertex.Waiting.Add(best with { LeftRank = best.LeftRank + 1 });
        }
    }

    private int Build(Chart chart, Vertex vertex, Derivation derivation)
    {
        var (left, right) = (Found(derivation.Left, derivation.LeftRank), Found(derivation.Right, derivation.RightRank));
        if (derivation.Right == None)
        {
            (left, right) = (chart.Hypotheses[left].Left, chart.Hypotheses[left].Right);
        }

        return chart.Add(vertex.Start, vertex.End, derivation.Candidate, left, right);
    }

    /// <summary>The vertex's hypothesis of that rank, or <see cref="None"/> if it has fewer.</summary>
    private int Found(int vertex, int rank)
    {
        if (vertex == None)
        {
            return CacheBlock.NoChild;
        }

        var found = _visited[vertex].Found;
        return rank < found.Count ? found[rank] : None;
    }

    private Vertex Visit(Chart chart, int id)
    {
        if (_visited.TryGetValue(id, out var vertex))
        {
            return vertex;
        }

        var (index, kind) = Math.DivRem(id, VerticesPerCell);
        var cell = chart.Cells[index];
        _visited[id] = vertex = TakeSpare();
        vertex.Reset(cell.Caches.Start, cell.Caches.End);
        if (kind != Children)
        {
            foreach (var node in chart.Nodes[(kind == LeftClass ? cell.FirstLeftNode : cell.FirstNode)..cell.EndNode])
            {
                vertex.Waiting.Add(new Derivation(node.Candidate, VertexOf(index, Children), None));
            }
        }
        else if (vertex.End - vertex.Start == 1)
        {
            vertex.Waiting.Add(new Derivation(Chart.NoCandidate, None, None));
        }
        else
        {
            for (var left = cell.ShorterLeft; left != Chart.NoCell; left = chart.Cells[left].NextLeft)
            {
                var right = chart.CellAt(chart.Cells[left].Caches.End, vertex.End);
                vertex.Waiting.Add(new Derivation(Chart.NoCandidate, VertexOf(left, LeftClass), VertexOf(right, AnyClass)));
            }
        }

        return vertex;
    }

    private Vertex TakeSpare()
    {
        if (_spare.Count == 0)
        {
            return new Vertex();
        }

        var vertex = _spare[^1];
        _spare.RemoveAt(_spare.Count - 1);
        return vertex;
    }

    /// <summary>An edge and a rank for each tail. One with only a left tail puts a class over that tail's children.</summary>
    private readonly record struct Derivation(int Candidate, int Left, int Right, int LeftRank = 0, int RightRank = 0);

    private sealed class Vertex
    {
        public int Start { get; private set; }

        public int End { get; private set; }

        public bool Exhausted { get; set; }

        public List<int> Found { get; } = [];

        /// <summary>Derivations that join the queue once their tails are known.</summary>
        public List<Derivation> Waiting { get; } = [];

        public PriorityQueue<Derivation, float> Queue { get; } = new();

        public bool Settles(int rank) => rank < Found.Count || Exhausted;

        public void Reset(int start, int end)
        {
            (Start, End, Exhausted) = (start, end, false);
            Found.Clear();
            Waiting.Clear();
            Queue.Clear();
        }
    }
}
