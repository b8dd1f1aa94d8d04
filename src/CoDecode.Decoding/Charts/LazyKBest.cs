namespace CoDecode.Decoding;

/// <summary>
/// Lists the distinct trees of a finished chart by additive score: algorithm 3 of Huang and Chiang (2005), with an explicit
/// stack. It searches the whole forest, not only the caches, and appends the subtrees that it finds to the chart.
/// </summary>
internal sealed class LazyKBest
{
    private const int None = Derivation.None;

    private readonly Dictionary<int, Vertex> _visited = [];
    private readonly List<Vertex> _spare = [];
    private readonly Stack<(int Vertex, int Rank)> _requests = new();

    /// <summary>Yields the top hypothesis of each tree, best first. Only one listing may be under way at a time.</summary>
    public IEnumerable<int> Roots(Chart chart)
    {
        _spare.AddRange(_visited.Values);
        _visited.Clear();
        var top = chart.TopVertex;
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

    /// <summary>A tree is a set of candidates, so a sum of their hashes (SplitMix64) identifies it.</summary>
    private static ulong SignatureOf(int candidate)
    {
        var hash = (ulong)(candidate - Chart.NoCandidate) * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }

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
                vertex.Queue.Enqueue(waiting, -(children + (waiting.Score + chart.BonusOf(waiting.Candidate))));
            }
        }

        vertex.Waiting.Clear();
        if (!vertex.Queue.TryDequeue(out var best, out _))
        {
            vertex.Exhausted = true;
            return;
        }

        Keep(chart, vertex, best);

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

    /// <summary>A subtree that the vertex has already is no use to any parent, so only its successors are tried.</summary>
    private void Keep(Chart chart, Vertex vertex, Derivation derivation)
    {
        var (left, right) = (Found(derivation.Left, derivation.LeftRank), Found(derivation.Right, derivation.RightRank));
        var signature = !chart.IsAmbiguous ? 0 : SignatureOf(derivation.Candidate)
            + (derivation.Left == None ? 0 : _visited[derivation.Left].Signatures[derivation.LeftRank])
            + (derivation.Right == None ? 0 : _visited[derivation.Right].Signatures[derivation.RightRank]);
        if (chart.IsAmbiguous && vertex.Signatures.Contains(signature))
        {
            return;
        }

        vertex.Signatures.Add(signature);
        if (derivation is { Left: not None, Right: None })
        {
            if (derivation.Candidate == Chart.NoCandidate)
            {
                vertex.Found.Add(left);
                return;
            }

            (left, right) = (chart.Hypotheses[left].Left, chart.Hypotheses[left].Right);
        }

        vertex.Found.Add(chart.Add(vertex.Start, vertex.End, derivation.Candidate, left, right, derivation.Score));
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

        _visited[id] = vertex = TakeSpare();
        vertex.Reset();
        (vertex.Start, vertex.End) = chart.ListDerivations(id, vertex.Waiting);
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

    private sealed class Vertex
    {
        public int Start { get; set; }

        public int End { get; set; }

        public bool Exhausted { get; set; }

        public List<int> Found { get; } = [];

        public List<ulong> Signatures { get; } = [];

        /// <summary>Derivations that join the queue once their tails are known.</summary>
        public List<Derivation> Waiting { get; } = [];

        public PriorityQueue<Derivation, float> Queue { get; } = new();

        public bool Settles(int rank) => rank < Found.Count || Exhausted;

        public void Reset()
        {
            Exhausted = false;
            Signatures.Clear();
            Found.Clear();
            Waiting.Clear();
            Queue.Clear();
        }
    }
}
