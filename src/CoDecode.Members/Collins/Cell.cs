using CoDecode.Decoding;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Members.Collins;

/// <summary>The items of the span being filled, and their arcs. Only those that survive the beam reach the hypergraph.</summary>
internal sealed class Cell
{
    /// <summary>In place of a chain: the item that joins all of one class, whatever their unary chains.</summary>
    public const int AnyChain = -2;

    private const float Flattening = 0.5f;
    private const int None = Hypergraph.None;

    private readonly List<Entry> _items = [];
    private readonly List<Arc> _arcs = [];

    /// <summary>An open-addressed index of the items. A slot of an earlier span is free, so nothing is ever cleared.</summary>
    private (long Span, int Id)[] _slots = new (long, int)[256];
    private long _span;
    private float _width;

    /// <summary>The least merit within the beam so far.</summary>
    public float Threshold { get; private set; }

    public int Count => _items.Count;

    public ref Entry this[int item] => ref AsSpan(_items)[item];

    /// <summary>Posteriors come from flattened scores, since the model counts dependent evidence as independent.</summary>
    public static Term TermOf(float score) => new(score, Flattening * score);

    public void Reset(float width, float threshold)
    {
        (_width, Threshold) = (width, threshold);
        _span++;
        _items.Clear();
        _arcs.Clear();
    }

    /// <summary>Adds a way to build an item, and the item if it is new.</summary>
    public void Add(Key key, int label, float prior, Arc arc)
    {
        if (2 * Count >= _slots.Length)
        {
            _slots = new (long, int)[2 * _slots.Length];
            for (var id = 0; id < Count; id++)
            {
                SlotOf(this[id].Key) = (_span, id);
            }
        }

        ref var slot = ref SlotOf(key);
        if (slot.Span != _span)
        {
            slot = (_span, Count);
            _items.Add(new Entry(key, label, prior) { Inside = arc.Inside, LastArc = None, Node = None });
        }

        ref var item = ref this[slot.Id];
        _arcs.Add(arc with { Earlier = item.LastArc });
        (item.LastArc, item.Inside) = (_arcs.Count - 1, Math.Max(item.Inside, arc.Inside));
        Threshold = Math.Max(Threshold, item.Merit - _width);
    }

    /// <summary>
    /// Writes an item with its arcs of at least the given merit, after the items below it. The recursion is only as deep as the
    /// model's longest unary chain.
    /// </summary>
    public int Emit(int id, float threshold, int start, int end, Hypergraph graph)
    {
        ref var item = ref this[id];
        if (item.Node != None)
        {
            return item.Node;
        }

        var arcs = AsSpan(_arcs);
        var least = Math.Min(item.Inside, threshold - item.Prior);
        for (var arc = item.LastArc; arc != None; arc = arcs[arc].Earlier)
        {
            if (arcs[arc].Right == None && arcs[arc].Inside >= least)
            {
                var below = Emit(arcs[arc].Left, threshold, start, end, graph);
                if (item.Key.Chain == AnyChain && arc == item.LastArc && arcs[arc].Earlier == None)
                {
                    return item.Node = below;
                }
            }
        }

        item.Node = graph.AddItem(start, end, item.Label);
        for (var index = item.LastArc; index != None; index = arcs[index].Earlier)
        {
            var arc = arcs[index];
            if (arc.Inside >= least && arc.Right == None)
            {
                graph.AddUnary(item.Node, this[arc.Left].Node, TermOf(arc.Score));
            }
            else if (arc.Inside >= least)
            {
                graph.AddBinary(item.Node, arc.Left, arc.Right, TermOf(arc.Score));
            }
        }

        return item.Node;
    }

    private ref (long Span, int Id) SlotOf(Key key)
    {
        for (var index = Keys.Hash(Keys.Pair(key.State, key.Leaf), key.Chain); ; index++)
        {
            ref var slot = ref _slots[index & (_slots.Length - 1)];
            if (slot.Span != _span || this[slot.Id].Key == key)
            {
                return ref slot;
            }
        }
    }

    internal readonly record struct Key(int State, int Leaf, int Chain);

    /// <summary>A binary arc joins two of the hypergraph's items. A unary one has one of this cell's on the left.</summary>
    internal readonly record struct Arc(int Left, int Right, float Score, float Inside, int Earlier = None);

    internal record struct Entry(Key Key, int Label, float Prior)
    {
        public float Inside { get; set; }

        public int LastArc { get; set; }

        /// <summary>Its number in the hypergraph, once it has one.</summary>
        public int Node { get; set; }

        public readonly float Merit => Inside + Prior;
    }
}
