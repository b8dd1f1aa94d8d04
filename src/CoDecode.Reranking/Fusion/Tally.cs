using System.Runtime.InteropServices;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Fusion;

/// <summary>
/// The share of the weight that each constituent has. The second NP of a unary chain is another constituent than the first.
/// Each span has a trie of the chains that were seen on it, which also remembers what stood above what.
/// </summary>
internal sealed class Tally
{
    /// <summary>Shares that differ by less than this are equal.</summary>
    public const double Rounding = 1e-9;

    private const int None = -1;

    private readonly List<Cell> _cells = [];
    private readonly List<Item> _items = [];
    private readonly List<Link> _links = [];
    private int[] _lastCellFrom = [];

    /// <summary>The spans, in the order in which the trees first show them.</summary>
    public ReadOnlySpan<Cell> Cells => CollectionsMarshal.AsSpan(_cells);

    /// <summary>The constituents, in the same order.</summary>
    public ReadOnlySpan<Item> Items => CollectionsMarshal.AsSpan(_items);

    public int Words { get; private set; }

    public void Count(Ballot ballot)
    {
        _cells.Clear();
        _items.Clear();
        _links.Clear();
        Words = ballot.Votes[0].Scored.Tree.Tokens.Count;
        _lastCellFrom = _lastCellFrom.Length < Words ? new int[2 * Words] : _lastCellFrom;
        _lastCellFrom.AsSpan(0, Words).Fill(None);
        foreach (var vote in ballot.Votes)
        {
            Add(vote);
        }
    }

    /// <summary>Lists a span's constituents that reach the threshold, outermost first.</summary>
    public void ChainOf(int cell, double threshold, List<int> chain)
    {
        chain.Clear();
        for (var item = _cells[cell].LastItem; item != None; item = _items[item].Previous)
        {
            if (_items[item].Reaches(threshold))
            {
                chain.Insert(0, item);
            }
        }

        // The next place goes to whatever the trees least often put below one of the rest.
        var items = CollectionsMarshal.AsSpan(chain);
        for (; items.Length > 1; items = items[1..])
        {
            var (top, least) = (0, double.PositiveInfinity);
            for (var i = 0; i < items.Length && least > 0; i++)
            {
                var below = WeightBelow(items[i], items);
                (top, least) = below < least * (1 - Rounding) ? (i, below) : (top, least);
            }

            var winner = items[top];
            items[..top].CopyTo(items[1..]);
            items[0] = winner;
        }
    }

    private double WeightBelow(int item, ReadOnlySpan<int> others)
    {
        var weight = 0.0;
        for (var link = _items[item].LastLink; link != None; link = _links[link].PreviousOfItem)
        {
            for (var above = _links[link].Parent; above != None; above = _links[above].Parent)
            {
                weight += others.Contains(_links[above].Item) ? _links[link].Weight : 0;
            }
        }

        return weight;
    }

    private void Add(Vote vote)
    {
        var constituents = vote.Scored.Tree.Constituents;
        var array = constituents as Constituent[];
        var (start, end, cell, link) = (None, None, None, None);
        for (int i = 0, count = constituents.Count; i < count; i++)
        {
            var constituent = array is null ? constituents[i] : array[i];
            if (constituent.Start != start || constituent.End != end)
            {
                (start, end, link) = (constituent.Start, constituent.End, None);
                cell = FindCell(start, end);
            }

            link = FindLink(cell, link, constituent.Label);
            ref var node = ref CollectionsMarshal.AsSpan(_links)[link];
            ref var item = ref CollectionsMarshal.AsSpan(_items)[node.Item];
            node.Weight += vote.Weight;
            item.Share += vote.Trust == 0 ? vote.Weight
                : item.LastList == vote.List ? 0
                : vote.Trust * vote.Scored.Confidences[i];
            item.LastList = vote.List;
        }
    }

    private int FindCell(int start, int end)
    {
        var cells = Cells;
        for (var cell = _lastCellFrom[start]; cell != None; cell = cells[cell].Previous)
        {
            if (cells[cell].End == end)
            {
                return cell;
            }
        }

        _cells.Add(new Cell(start, end, _lastCellFrom[start]) { LastItem = None, FirstLink = None });
        return _lastCellFrom[start] = _cells.Count - 1;
    }

    private int FindLink(int cell, int parent, string label)
    {
        var links = CollectionsMarshal.AsSpan(_links);
        ref var next = ref parent == None ? ref CollectionsMarshal.AsSpan(_cells)[cell].FirstLink : ref links[parent].FirstChild;
        for (; next != None; next = ref links[next].Sibling)
        {
            if (links[next].Label == label)
            {
                return next;
            }
        }

        next = links.Length;
        return AddLink(cell, parent, label);
    }

    private int AddLink(int cell, int parent, string label)
    {
        var repeat = 0;
        for (var above = parent; above != None; above = _links[above].Parent)
        {
            repeat += _links[above].Label == label ? 1 : 0;
        }

        ref var lastItem = ref CollectionsMarshal.AsSpan(_cells)[cell].LastItem;
        var item = lastItem;
        while (item != None && (_items[item].Label, _items[item].Repeat) != (label, repeat))
        {
            item = _items[item].Previous;
        }

        if (item == None)
        {
            _items.Add(new Item(cell, label, repeat, lastItem) { LastLink = None });
            item = lastItem = _items.Count - 1;
        }

        _links.Add(new Link(label, item, parent, _items[item].LastLink) { FirstChild = None, Sibling = None });
        return CollectionsMarshal.AsSpan(_items)[item].LastLink = _links.Count - 1;
    }

    /// <summary>A span. <paramref name="Previous"/> is another with the same start.</summary>
    internal record struct Cell(int Start, int End, int Previous)
    {
        public int LastItem;
        public int FirstLink;
    }

    /// <summary>A label on a span, below <paramref name="Repeat"/> others of its name.</summary>
    internal record struct Item(int Cell, string Label, int Repeat, int Previous)
    {
        public double Share;
        public int LastLink;
        public int LastList;

        public readonly bool Reaches(double threshold) => Share > 0 && Share >= threshold - Rounding;
    }

    /// <summary>A node of a span's trie, with the weight of the chains that start with the labels down to it.</summary>
    private record struct Link(string Label, int Item, int Parent, int PreviousOfItem)
    {
        public double Weight;
        public int FirstChild;
        public int Sibling;
    }
}
