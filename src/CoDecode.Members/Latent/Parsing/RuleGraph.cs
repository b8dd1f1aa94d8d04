using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static CoDecode.Members.Latent.Backbone;

namespace CoDecode.Members.Latent.Parsing;

/// <summary>The anchored, unsplit rules of one sentence that pruning has left. Parents come before their children.</summary>
internal sealed class RuleGraph
{
    private readonly List<Item> _items = [];
    private readonly List<Arc> _arcs = [];

    public Span<Item> Items => CollectionsMarshal.AsSpan(_items);

    public Span<Arc> Arcs => CollectionsMarshal.AsSpan(_arcs);

    public void Clear()
    {
        _items.Clear();
        _arcs.Clear();
    }

    public void Add(Item item) => _items.Add(item);

    public void Add(Arc arc) => _arcs.Add(arc);

    /// <summary>Drops the arcs with a lower posterior, and then whatever is in no derivation of a goal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prune(float threshold)
    {
        var items = Items;
        var arcs = Arcs;
        for (var id = items.Length - 1; id >= 0; id--)
        {
            ref var item = ref items[id];
            var kept = item.FirstArc;
            foreach (var arc in item.IsLive ? arcs[item.FirstArc..item.EndArc] : [])
            {
                if (arc.Posterior >= threshold && items[arc.Left].IsBuilt && (arc.Right == None || items[arc.Right].IsBuilt))
                {
                    arcs[kept++] = arc;
                }
            }

            item.EndArc = kept;
            item.IsLive = item.IsGoal && item.IsBuilt;
        }

        foreach (ref var item in items)
        {
            foreach (ref var arc in item.IsLive ? arcs[item.FirstArc..item.EndArc] : [])
            {
                items[arc.Left].IsLive = items[arc.Right == None ? arc.Left : arc.Right].IsLive = true;
            }
        }
    }

    /// <summary>A span's upper or lower symbol. A goal is the root, or one of the phrases of a sentence without a tree.</summary>
    internal record struct Item(int Start, int End, int Symbol, int FirstArc, int EndArc, bool IsWord, bool IsGoal)
    {
        public bool IsLive { get; set; } = true;

        public readonly bool IsBuilt => IsWord || EndArc > FirstArc;
    }

    /// <summary>The arcs of an item that have the same rule are neighbours.</summary>
    internal record struct Arc(int Rule, int Left, int Right, float Posterior);
}
