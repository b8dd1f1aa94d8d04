using static System.Runtime.InteropServices.CollectionsMarshal;
using Arc = CoDecode.Decoding.Hypergraph.Arc;

namespace CoDecode.Decoding;

/// <summary>
/// Viterbi inside and outside over a hypergraph: for each arc, how far the best tree through it is behind the best of all.
/// </summary>
internal sealed class ArcMerits
{
    private readonly List<int> _firstArc = [];
    private readonly List<Arc> _arcs = [];
    private readonly List<Term> _inside = [];
    private readonly List<Term> _outside = [];
    private readonly List<float> _deficits = [];
    private Term _best;

    /// <summary>The arcs ordered by item, so children come first.</summary>
    public ReadOnlySpan<Arc> Arcs => AsSpan(_arcs);

    /// <summary>For each arc, the smaller of the gaps in score and in weight; infinite if no tree has the arc.</summary>
    public ReadOnlySpan<float> Deficits => AsSpan(_deficits);

    public Range ArcsOf(int item) => _firstArc[item].._firstArc[item + 1];

    public Term InsideOf(int item) => item == Hypergraph.None ? default : _inside[item];

    /// <summary>The score of the best tree that has the item.</summary>
    public float ScoreThrough(int item) => _inside[item].Score + _outside[item].Score;

    public float DeficitOf(Term tree) =>
        tree.IsPossible ? Math.Min(_best.Score - tree.Score, _best.Weight - tree.Weight) : float.PositiveInfinity;

    /// <summary>Leaves out the items that cross a required span, and says whether any tree remains.</summary>
    public bool Compute(Hypergraph graph, ConstraintSet? constraints)
    {
        Sort(graph);
        var items = graph.Items;
        var inside = _inside.Refill(items.Length, Term.Impossible);
        foreach (ref readonly var arc in Arcs)
        {
            if (constraints?.Crosses(items[arc.Item].Start, items[arc.Item].End) != true)
            {
                inside[arc.Item] = Term.Max(inside[arc.Item], arc.Term + InsideOf(arc.Left) + InsideOf(arc.Right));
            }
        }

        var outside = _outside.Refill(items.Length, Term.Impossible);
        _best = Term.Impossible;
        foreach (var (item, term) in graph.Roots)
        {
            outside[item] = Term.Max(outside[item], term);
            _best = Term.Max(_best, term + inside[item]);
        }

        var deficits = _deficits.Refill(_arcs.Count, float.PositiveInfinity);
        for (var index = deficits.Length - 1; index >= 0; index--)
        {
            var arc = _arcs[index];
            if (outside[arc.Item].IsPossible && inside[arc.Item].IsPossible)
            {
                var (above, left, right) = (outside[arc.Item] + arc.Term, InsideOf(arc.Left), InsideOf(arc.Right));
                deficits[index] = DeficitOf(above + left + right);
                Raise(outside, arc.Left, above + right);
                Raise(outside, arc.Right, above + left);
            }
        }

        return _best.IsPossible;
    }

    private static void Raise(Span<Term> outside, int item, Term term)
    {
        if (item != Hypergraph.None)
        {
            outside[item] = Term.Max(outside[item], term);
        }
    }

    private void Sort(Hypergraph graph)
    {
        var next = _firstArc.Refill(graph.Items.Length + 2, 0);
        foreach (ref readonly var arc in graph.Arcs)
        {
            next[arc.Item + 2]++;
        }

        for (var item = 2; item < next.Length; item++)
        {
            next[item] += next[item - 1];
        }

        var sorted = _arcs.Resize(graph.Arcs.Length);
        foreach (ref readonly var arc in graph.Arcs)
        {
            sorted[next[arc.Item + 1]++] = arc;
        }
    }
}
