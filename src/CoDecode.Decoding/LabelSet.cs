namespace CoDecode.Decoding;

/// <summary>A member's phrase labels, and the unary chains of them that one span can carry.</summary>
/// <param name="Names">The phrase labels.</param>
/// <param name="Chains">Each chain lists indices into <paramref name="Names"/>, outermost first. Most have one.</param>
public sealed record LabelSet(IReadOnlyList<string> Names, IReadOnlyList<int[]> Chains)
{
    private const double MinSharedNames = 0.9;

    /// <summary>Whether two lists of labels or tags are nearly the same, as those of two models of one treebank are.</summary>
    public static bool AreAlike(IReadOnlyList<string> one, IReadOnlyList<string> other) =>
        one.Intersect(other).Count() >= MinSharedNames * one.Union(other).Count();
}
