using System.Runtime.InteropServices;

namespace CoDecode.Reranking.Features;

/// <summary>How many more times a tree has a part than the list's first tree has it.</summary>
internal readonly record struct PartUse(int Part, int Count);

/// <summary>
/// The features of one list. Its trees differ in few places, so features are grouped into parts, such as a rule over a span,
/// which are described once. A tree is then its difference in parts from the first tree, and what all trees have costs nothing.
/// </summary>
internal sealed class ListParts
{
    private readonly Dictionary<Key, int> _numbers = [];
    private readonly List<Key> _features = [];
    private readonly List<int> _featureStarts = [];
    private readonly List<int> _first = [];
    private readonly List<int> _current = [];
    private readonly List<int> _balance = [];
    private readonly List<bool> _varies = [];
    private readonly List<PartUse> _uses = [];
    private readonly List<int> _useEnds = [];
    private bool _withClusters;

    /// <summary>Without sharing, every part of every tree is described afresh. That is the reference for tests.</summary>
    public bool Shares { get; init; } = true;

    public int Count => _featureStarts.Count;

    public int Trees => _useEnds.Count;

    /// <summary>Whether the trees differ in the part.</summary>
    public bool Varies(int part) => _varies[part];

    public ReadOnlySpan<Key> FeaturesOf(int part) => CollectionsMarshal.AsSpan(_features)[
        _featureStarts[part]..(part + 1 < Count ? _featureStarts[part + 1] : _features.Count)];

    public ReadOnlySpan<PartUse> UsesOf(int tree) =>
        CollectionsMarshal.AsSpan(_uses)[(tree == 0 ? 0 : _useEnds[tree - 1]).._useEnds[tree]];

    public void BeginList(bool withClusters)
    {
        _withClusters = withClusters;
        _numbers.Clear();
        _features.Clear();
        _featureStarts.Clear();
        _first.Clear();
        _balance.Clear();
        _varies.Clear();
        _uses.Clear();
        _useEnds.Clear();
    }

    /// <summary>
    /// Gives the tree a part, and says whether it is new, in which case the caller adds its features.
    /// They must depend on nothing in the tree but what the key holds.
    /// </summary>
    public bool Open(Key part)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, part, out var isKnown);
        var isNew = !isKnown || !Shares;
        if (isNew)
        {
            number = Count;
            _featureStarts.Add(_features.Count);
            _balance.Add(0);
            _varies.Add(false);
        }

        _current.Add(number);
        return isNew;
    }

    /// <summary>Gives the tree a part that is one feature.</summary>
    public void Tally(Key feature)
    {
        if (Open(feature))
        {
            Add(feature);
        }
    }

    public void Add(Key feature) => _features.Add(feature);

    /// <summary>A feature of a word, and the same of its cluster.</summary>
    public void Add(Key context, in WordView word)
    {
        Add(context + word.Form);
        if (_withClusters)
        {
            Add(context + -1 + word.Cluster);
        }
    }

    /// <summary>A feature of two words, and the same with either or both as clusters.</summary>
    public void Add(Key context, in WordView first, in WordView second)
    {
        Add(context + first.Form, second);
        if (_withClusters)
        {
            Add(context + -2 + first.Cluster, second);
        }
    }

    public void EndTree()
    {
        if (Trees == 0)
        {
            _first.AddRange(_current);
        }

        var balance = CollectionsMarshal.AsSpan(_balance);
        foreach (var part in _current)
        {
            balance[part]++;
        }

        foreach (var part in _first)
        {
            balance[part]--;
        }

        Settle(_current, balance);
        Settle(_first, balance);
        _current.Clear();
        _useEnds.Add(_uses.Count);
    }

    private void Settle(List<int> parts, Span<int> balance)
    {
        foreach (var part in parts)
        {
            if (balance[part] != 0)
            {
                _uses.Add(new PartUse(part, balance[part]));
                (_varies[part], balance[part]) = (true, 0);
            }
        }
    }
}
