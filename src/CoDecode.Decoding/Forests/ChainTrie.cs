namespace CoDecode.Decoding;

/// <summary>Recognises a member's unary chains from the innermost label outwards.</summary>
public sealed class ChainTrie
{
    /// <summary>The state before any label.</summary>
    public const int Empty = 0;

    /// <summary>The state after labels that no chain ends with.</summary>
    public const int Dead = -1;

    private readonly Dictionary<(int State, int Label), int> _next = [];
    private readonly List<int> _chains = [CacheBlock.NoChain];

    public ChainTrie(LabelSet labels)
    {
        foreach (var (index, chain) in labels.Chains.Index())
        {
            var state = Empty;
            foreach (var label in Enumerable.Reverse(chain))
            {
                if (_next.TryAdd((state, label), _chains.Count))
                {
                    _chains.Add(CacheBlock.NoChain);
                }

                state = _next[(state, label)];
            }

            _chains[state] = index;
        }
    }

    public int Next(int state, int label) => label == Hypergraph.None ? state : _next.GetValueOrDefault((state, label), Dead);

    /// <summary>The chain that the labels so far make, or <see cref="CacheBlock.NoChain"/>.</summary>
    public int ChainOf(int state) => state == Dead ? CacheBlock.NoChain : _chains[state];

    /// <summary>Whether a span may be left with just the labels so far.</summary>
    public bool MayEnd(int state, int start, int end, ConstraintSet? constraints) => state == Empty
        ? constraints?.Requires(start, end) != true
        : ChainOf(state) is not CacheBlock.NoChain and var chain && constraints?.Allows(start, end, chain) != false;
}
