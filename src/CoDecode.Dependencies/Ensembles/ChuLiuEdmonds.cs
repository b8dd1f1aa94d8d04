namespace CoDecode.Dependencies.Ensembles;

/// <summary>An arc that a tree may use. Words count from 1, and head 0 is the root.</summary>
/// <param name="Head">The governing word.</param>
/// <param name="Dependent">The governed word.</param>
/// <param name="Weight">What the arc adds to a tree; finite.</param>
/// <param name="Rank">Of two trees of one weight, the one with the lower sum of ranks wins.</param>
public readonly record struct WeightedArc(int Head, int Dependent, double Weight, int Rank = 0);

/// <summary>The maximum spanning tree of a sparse directed graph, by Tarjan's contraction of cycles along a path.</summary>
public sealed class ChuLiuEdmonds
{
    /// <summary>Weights become integers of this many bits, so that rounding in a contraction never decides a tie.</summary>
    private const int WeightBits = 40;

    private readonly IReadOnlyList<WeightedArc> _arcs;

    /// <summary>The root, the words, then each contracted cycle after its members.</summary>
    private readonly List<Node> _nodes = [];

    private ChuLiuEdmonds(int words, IReadOnlyList<WeightedArc> arcs)
    {
        _arcs = arcs;
        _nodes.AddRange(Enumerable.Range(0, words + 1).Select(_ => new Node()));
        _nodes[0].State = State.Rooted;
        var largest = arcs.Select(arc => Math.Abs(arc.Weight)).DefaultIfEmpty().Max();
        var scale = largest > 0 ? WeightBits - Math.ILogB(largest) : 0;
        for (var index = 0; index < arcs.Count; index++)
        {
            var (head, dependent, weight, rank) = arcs[index];
            if (head < 0 || head > words || dependent < 1 || dependent > words || !double.IsFinite(weight))
            {
                throw new ArgumentException($"{arcs[index]} does not fit {words} words.", nameof(arcs));
            }

            var cost = new Cost(head == 0 ? 1 : 0, -(long)Math.Round(Math.ScaleB(weight, scale)), rank);
            _nodes[dependent].Entering.Enqueue(index, cost);
        }
    }

    private enum State
    {
        Unseen,
        OnPath,
        Rooted,
    }

    /// <summary>For each word, the index of its arc in the heaviest tree with exactly one word under the root.</summary>
    /// <exception cref="ArgumentException">The arcs hold no such tree.</exception>
    public static int[] Solve(int words, IReadOnlyList<WeightedArc> arcs)
    {
        var search = new ChuLiuEdmonds(words, arcs);
        var path = new Stack<Node>();
        for (var word = 1; word <= words; word++)
        {
            search.Connect(search._nodes[word].Outermost(), path);
        }

        var chosen = search.Expand(words);
        return chosen.Count(index => arcs[index].Head == 0) <= 1 ? chosen : throw NoTree();
    }

    private static ArgumentException NoTree() => new("The arcs hold no tree with a single root.");

    /// <summary>Follows the cheapest entering arcs back to the root, contracting each cycle on the way.</summary>
    private void Connect(Node node, Stack<Node> path)
    {
        while (node.State == State.Unseen)
        {
            node.State = State.OnPath;
            path.Push(node);
            var head = ChooseHead(node);
            node = head.State == State.OnPath ? Contract(head, path) : head;
        }

        while (path.TryPop(out var connected))
        {
            connected.State = State.Rooted;
        }
    }

    private Node ChooseHead(Node node)
    {
        while (node.Entering.TryDequeue(out var index, out var cost))
        {
            var head = _nodes[_arcs[index].Head].Outermost();
            if (head != node)
            {
                (node.Chosen, node.Paid) = (index, cost);
                return head;
            }
        }

        throw NoTree();
    }

    /// <summary>Entering a cycle costs what an arc costs beyond the one it replaces. Small queues move into large ones.</summary>
    private Node Contract(Node first, Stack<Node> path)
    {
        var cycle = new Node();
        _nodes.Add(cycle);
        while (first.Cycle is null)
        {
            var member = path.Pop();
            member.Cycle = member.Shortcut = cycle;
            if (member.Entering.Count > cycle.Entering.Count)
            {
                (cycle.Entering, member.Entering) = (member.Entering, cycle.Entering);
                (cycle.Paid, member.Paid) = (member.Paid, cycle.Paid);
            }

            while (member.Entering.TryDequeue(out var index, out var cost))
            {
                cycle.Entering.Enqueue(index, cost - (member.Paid - cycle.Paid));
            }
        }

        return cycle;
    }

    /// <summary>From the outside in: the arc into a cycle replaces the choice of every node that it enters.</summary>
    private int[] Expand(int words)
    {
        var chosen = new int[words];
        for (var index = _nodes.Count - 1; index > 0; index--)
        {
            var node = _nodes[index];
            if (!node.IsReplaced)
            {
                var word = _arcs[node.Chosen].Dependent;
                chosen[word - 1] = node.Chosen;
                for (var entered = _nodes[word]; entered != node; entered = entered.Cycle!)
                {
                    entered.IsReplaced = true;
                }
            }
        }

        return chosen;
    }

    /// <summary>Compared part by part, so no weight can pay for a second root.</summary>
    private readonly record struct Cost(long Roots, long Loss, long Rank) : IComparable<Cost>
    {
        public static Cost operator -(Cost one, Cost other) =>
            new(one.Roots - other.Roots, one.Loss - other.Loss, one.Rank - other.Rank);

        public int CompareTo(Cost other) => (Roots, Loss, Rank).CompareTo((other.Roots, other.Loss, other.Rank));
    }

    private sealed class Node
    {
        public PriorityQueue<int, Cost> Entering { get; set; } = new();

        /// <summary>Is still to be taken off every cost in <see cref="Entering"/>.</summary>
        public Cost Paid { get; set; }

        public int Chosen { get; set; }

        public State State { get; set; }

        public bool IsReplaced { get; set; }

        /// <summary>The cycle that this node was contracted into.</summary>
        public Node? Cycle { get; set; }

        /// <summary>Some cycle around this node: the link of a union-find forest.</summary>
        public Node? Shortcut { get; set; }

        public Node Outermost()
        {
            var node = this;
            while (node.Shortcut is { } outer)
            {
                node.Shortcut = outer.Shortcut ?? outer;
                node = node.Shortcut;
            }

            return node;
        }
    }
}
