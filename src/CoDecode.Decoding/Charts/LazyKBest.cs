using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>
/// Lists the distinct trees of a finished chart by additive score: algorithm 3 of Huang and Chiang (2005), with an explicit
/// stack. It searches the whole forest, not only the caches, and appends the subtrees that it finds to the chart.
/// </summary>
internal sealed class LazyKBest
{
    private const int None = Derivation.None;

    private readonly BestDerivations _best = new();
    private readonly List<Vertex?> _visited = [];
    private readonly List<Vertex> _pool = [];
    private readonly Stack<(Vertex Vertex, int Rank)> _requests = new();
    private int _entered;

    /// <summary>Yields the top hypothesis of each tree, best first. Only one listing may be under way at a time.</summary>
    public IEnumerable<int> Roots(Chart chart)
    {
        var top = chart.TopVertex;
        _best.Find(chart);
        _visited.Refill(top + 1, null);
        _entered = 0;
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
        _requests.Push((Visit(chart, target), targetRank));
        while (_requests.TryPeek(out var request))
        {
            if (request.Vertex.Settles(request.Rank))
            {
                _requests.Pop();
            }
            else if (QueueWaiting(chart, request.Vertex))
            {
                FindNext(chart, request.Vertex);
            }
        }
    }

    /// <summary>Queues the vertex's waiting derivations, unless it first has to ask for the subtrees that score them.</summary>
    private bool QueueWaiting(Chart chart, Vertex vertex)
    {
        var before = _requests.Count;
        foreach (ref readonly var waiting in AsSpan(vertex.Waiting))
        {
            Request(chart, waiting.LeftRank == 0 ? None : waiting.Left, waiting.LeftRank);
            Request(chart, waiting.RightRank == 0 ? None : waiting.Right, waiting.RightRank);
        }

        if (_requests.Count > before)
        {
            return false;
        }

        foreach (ref readonly var waiting in AsSpan(vertex.Waiting))
        {
            var children = ScoreOf(chart, waiting.Left, waiting.LeftRank) + ScoreOf(chart, waiting.Right, waiting.RightRank);
            if (!float.IsNaN(children))
            {
                vertex.Queue.Enqueue(waiting, -(children + (waiting.Score + chart.BonusOf(waiting.Candidate))));
            }
        }

        vertex.Waiting.Clear();
        return true;
    }

    /// <summary>NaN if the vertex has no subtree of that rank.</summary>
    private float ScoreOf(Chart chart, int vertex, int rank) =>
        rank == 0 ? _best[vertex] : Found(vertex, rank) is not None and var found ? chart.Hypotheses[found].Additive : float.NaN;

    /// <summary>Asks for a subtree that is not known yet, and says whether it had to.</summary>
    private bool Request(Chart chart, int vertex, int rank)
    {
        if (vertex == None || (Visit(chart, vertex) is var tail && tail.Settles(rank)))
        {
            return false;
        }

        _requests.Push((tail, rank));
        return true;
    }

    private void FindNext(Chart chart, Vertex vertex)
    {
        vertex.Exhausted = !vertex.Queue.TryPeek(out var best, out _);
        if (vertex.Exhausted || Request(chart, best.Left, best.LeftRank) | Request(chart, best.Right, best.RightRank))
        {
            return;
        }

        Keep(chart, vertex, vertex.Queue.Dequeue());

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
            + (derivation.Left == None ? 0 : _visited[derivation.Left]!.Signatures[derivation.LeftRank])
            + (derivation.Right == None ? 0 : _visited[derivation.Right]!.Signatures[derivation.RightRank]);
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

        var found = _visited[vertex]!.Found;
        return rank < found.Count ? found[rank] : None;
    }

    private Vertex Visit(Chart chart, int id) => _visited[id] ?? Enter(chart, id);

    private Vertex Enter(Chart chart, int id)
    {
        if (_entered == _pool.Count)
        {
            _pool.Add(new Vertex());
        }

        var vertex = _visited[id] = _pool[_entered++];
        vertex.Reset();
        (vertex.Start, vertex.End) = chart.ListDerivations(id, vertex.Waiting);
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
