using CoDecode.Decoding;

namespace CoDecode.Members.Collins;

/// <summary>
/// Numbers the inner parts of the treebank's unary chains. The parser builds no others, which bounds cycles such as NP over NP.
/// </summary>
internal sealed class UnaryChains
{
    public const int Bare = 0;

    public const int Unknown = -1;

    private readonly List<(Dictionary<int, int> Outer, int Chain)> _parts = [([], Unknown)];

    public UnaryChains(LabelSet labels)
    {
        for (var chain = 0; chain < labels.Chains.Count; chain++)
        {
            var whole = Enumerable.Reverse(labels.Chains[chain]).Aggregate(Bare, Grow);
            _parts[whole] = (_parts[whole].Outer, chain);
        }
    }

    public int Under(int part, int label) =>
        label == Hypergraph.None ? part : _parts[part].Outer.TryGetValue(label, out var outer) ? outer : Unknown;

    /// <summary>Whether a span may be left with just these labels.</summary>
    public bool MayEnd(int part, int start, int end, ConstraintSet? constraints) => part == Bare
        ? constraints?.Requires(start, end) != true
        : _parts[part].Chain != Unknown && constraints?.Allows(start, end, _parts[part].Chain) != false;

    private int Grow(int part, int label)
    {
        if (_parts[part].Outer.TryAdd(label, _parts.Count))
        {
            _parts.Add(([], Unknown));
        }

        return _parts[part].Outer[label];
    }
}
