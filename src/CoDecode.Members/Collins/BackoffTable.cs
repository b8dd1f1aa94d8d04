using CoDecode.Members.Storage;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Members.Collins;

/// <summary>
/// Conditional distributions with Witten-Bell back-off. Contexts form a trie in which each level adds one key to the level
/// above. A context seen n times with u different outcomes keeps n / (n + caution * u) of the mass and hands the rest upwards.
/// </summary>
internal sealed class BackoffTable(float caution)
{
    /// <summary>The empty context, which has no counts.</summary>
    public const int Root = 0;

    private const int MaxLevels = 4;

    private readonly Dictionary<Branch, int> _children = [];
    private readonly Dictionary<Branch, int> _counts = [];
    private readonly List<Node> _nodes = [default];

    public int Contexts => _nodes.Count - 1;

    public static BackoffTable Read(PayloadReader reader, int outcomes)
    {
        var caution = reader.Weight();
        PayloadReader.Require(caution >= 0.1f, "a distribution is not smoothed");
        var table = new BackoffTable(caution);
        var parents = reader.Array<int>();
        var keys = reader.Array<long>();
        PayloadReader.Require(parents.Length == keys.Length, "a context lacks its key");
        table._children.EnsureCapacity(keys.Length);
        for (var i = 0; i < keys.Length; i++)
        {
            PayloadReader.Require(
                (uint)parents[i] <= i && table._nodes[parents[i]].Level < MaxLevels && table.Grow(parents[i], keys[i]) == i + 1,
                "its contexts do not form a tree");
        }

        var tallies = reader.Array<Tally>();
        table._counts.EnsureCapacity(2 * tallies.Length);
        var total = 0L;
        foreach (var (node, outcome, count) in tallies)
        {
            PayloadReader.Require(
                node > Root && node <= keys.Length && (uint)outcome < outcomes && count > 0 && (total += count) <= int.MaxValue,
                "a count is impossible");
            table.Add(node, outcome, count);
        }

        return table;
    }

    /// <summary>Only the finest contexts' counts are stored. The others are their sums.</summary>
    public void Write(PayloadWriter writer)
    {
        Branch[] branches = [.. _children.OrderBy(child => child.Value).Select(child => child.Key)];
        var inner = branches.Select(branch => branch.Node).ToHashSet();
        writer.Float(caution);
        writer.Array<int>([.. branches.Select(branch => branch.Node)]);
        writer.Array<long>([.. branches.Select(branch => branch.Key)]);
        writer.Array<Tally>(
        [
            .. _counts.Where(count => !inner.Contains(count.Key.Node))
                .Select(count => new Tally(count.Key.Node, (int)count.Key.Key, count.Value))
                .OrderBy(tally => (tally.Node, tally.Outcome)),
        ]);
    }

    /// <summary>Every context of one table has the same number of keys, the most general first.</summary>
    public void Observe(ReadOnlySpan<long> context, int outcome)
    {
        var node = Root;
        foreach (var key in context)
        {
            node = Grow(node, key);
        }

        Add(node, outcome, 1);
    }

    /// <summary>The longest beginning of the context that was seen.</summary>
    public int Find(ReadOnlySpan<long> context)
    {
        var node = Root;
        for (var level = 0; level < context.Length && _children.TryGetValue(new(node, context[level]), out var child); level++)
        {
            node = child;
        }

        return node;
    }

    public bool HasSeen(ReadOnlySpan<long> context, int outcome) =>
        Find(context) is var node && _nodes[node].Level == context.Length && _counts.ContainsKey(new(node, outcome));

    /// <summary>The mass that no context keeps is shared evenly among so many <paramref name="outcomes"/>.</summary>
    public float Probability(int node, int outcome, int outcomes)
    {
        var nodes = AsSpan(_nodes);
        var (sum, rest) = (0f, 1f);
        for (; node != Root; node = nodes[node].Parent)
        {
            var reserve = caution * Math.Max(1, nodes[node].Outcomes);
            var share = rest / (nodes[node].Total + reserve);
            sum += _counts.TryGetValue(new(node, outcome), out var count) ? share * count : 0;
            rest = share * reserve;
        }

        return sum + (rest / outcomes);
    }

    private int Grow(int parent, long key)
    {
        ref var child = ref GetValueRefOrAddDefault(_children, new(parent, key), out var exists);
        if (!exists)
        {
            child = _nodes.Count;
            _nodes.Add(new Node(parent, _nodes[parent].Level + 1, 0, 0));
        }

        return child;
    }

    private void Add(int node, int outcome, int count)
    {
        for (var nodes = AsSpan(_nodes); node != Root; node = nodes[node].Parent)
        {
            GetValueRefOrAddDefault(_counts, new(node, outcome), out var exists) += count;
            nodes[node].Total += count;
            nodes[node].Outcomes += exists ? 0 : 1;
        }
    }

    private record struct Node(int Parent, int Level, int Total, int Outcomes);

    private readonly record struct Tally(int Node, int Outcome, int Count);

    private readonly record struct Branch(int Node, long Key)
    {
        public override int GetHashCode() => Keys.Hash(Key, Node);
    }
}
