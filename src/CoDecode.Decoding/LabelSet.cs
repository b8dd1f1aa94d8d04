namespace CoDecode.Decoding;

/// <summary>A member's phrase labels, and the unary chains of them that one span can carry.</summary>
/// <param name="Names">The phrase labels.</param>
/// <param name="Chains">Each chain lists indices into <paramref name="Names"/>, outermost first. Most have one.</param>
public sealed record LabelSet(IReadOnlyList<string> Names, IReadOnlyList<int[]> Chains);
