using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CoDecode.Members.Collins;

/// <summary>The model's distributions. Those from <see cref="Kind"/> on only guide the beam.</summary>
internal enum Distribution
{
    Head,
    Frame,
    Modifier,
    Tag,
    Word,
    Kind,
    KindTag,
    KindWord,
    Neighbour,
}

/// <summary>One draw from a distribution, with its context as keys from the most general to the most specific.</summary>
internal readonly struct Decision
{
    private readonly Levels _keys;
    private readonly int _levels;

    public Decision(Distribution distribution, int outcome, int choices, params ReadOnlySpan<long> context)
    {
        (Distribution, Outcome, Choices, _levels) = (distribution, outcome, choices, context.Length);
        context.CopyTo(_keys);
    }

    public Distribution Distribution { get; }

    public int Outcome { get; }

    /// <summary>How many outcomes are possible here.</summary>
    public int Choices { get; }

    [UnscopedRef]
    public ReadOnlySpan<long> Context => _keys[.._levels];

    [InlineArray(4)]
    private struct Levels
    {
        private long _first;
    }
}
