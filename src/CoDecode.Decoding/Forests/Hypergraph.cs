using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>What a step of a derivation adds, in natural logarithms.</summary>
/// <param name="Score">Ranks the trees: the member's baseline.</param>
/// <param name="Weight">Makes the distribution that posteriors come from. It need not be normalised.</param>
public readonly record struct Term(float Score, float Weight)
{
    public static Term Impossible { get; } = new(float.NegativeInfinity, float.NegativeInfinity);

    public bool IsPossible => Score > float.NegativeInfinity;

    public static Term operator +(Term one, Term other) => new(one.Score + other.Score, one.Weight + other.Weight);

    public static Term Max(Term one, Term other) => new(Math.Max(one.Score, other.Score), Math.Max(one.Weight, other.Weight));
}

/// <summary>
/// The items that a grammar's parser found for one sentence, and the ways to build them. An item is numbered when it is added,
/// and is built only from items with lower numbers. It is scratch space, filled again for each sentence.
/// </summary>
public sealed class Hypergraph
{
    /// <summary>No label, tag or child.</summary>
    public const int None = -1;

    private readonly List<Item> _items = [];
    private readonly List<Arc> _arcs = [];
    private readonly List<(int Item, Term Term)> _roots = [];

    public int Words { get; private set; }

    internal ReadOnlySpan<Item> Items => AsSpan(_items);

    internal ReadOnlySpan<Arc> Arcs => AsSpan(_arcs);

    internal IReadOnlyList<(int Item, Term Term)> Roots => _roots;

    public void Reset(int words)
    {
        Words = words;
        _items.Clear();
        _arcs.Clear();
        _roots.Clear();
    }

    /// <summary>Adds a word under one of <see cref="MemberInfo.Tags"/>.</summary>
    public int AddWord(int position, int tag, Term term)
    {
        _items.Add(new Item(position, position + 1, None, tag));
        _arcs.Add(new Arc(_items.Count - 1, None, None, term));
        return _items.Count - 1;
    }

    /// <summary>Adds a finished phrase with one of <see cref="LabelSet.Names"/>, or any other item with none.</summary>
    public int AddItem(int start, int end, int label = None)
    {
        _items.Add(new Item(start, end, label, None));
        return _items.Count - 1;
    }

    /// <summary>Builds an item from one over the same words.</summary>
    public void AddUnary(int item, int child, Term term) =>
        Add(new Arc(item, child, None, term), _items[child].Start == _items[item].Start && _items[child].End == _items[item].End);

    /// <summary>Builds an item from two that tile it.</summary>
    public void AddBinary(int item, int left, int right, Term term) => Add(
        new Arc(item, left, right, term),
        _items[left].Start == _items[item].Start && _items[left].End == _items[right].Start
            && _items[right].End == _items[item].End);

    /// <summary>Makes an item over all words a whole tree. Without a label it is a root with several children.</summary>
    public void AddRoot(int item, Term term) =>
        _roots.Add(
            _items[item].End - _items[item].Start == Words ? (item, term) : throw new ArgumentException("A root lacks words."));

    private void Add(Arc arc, bool tiles) => _arcs.Add(tiles && arc.Left < arc.Item && arc.Right < arc.Item
        ? arc
        : throw new ArgumentException("Children must tile their item and be older than it."));

    internal readonly record struct Item(int Start, int End, int Label, int Tag);

    internal readonly record struct Arc(int Item, int Left, int Right, Term Term)
    {
        public bool IsUnary => Left != None && Right == None;
    }
}
