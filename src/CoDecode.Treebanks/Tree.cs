namespace CoDecode.Treebanks;

/// <summary>A word with its main tag and its morphology.</summary>
/// <param name="Word">The word's own characters: <c>(</c>, never <c>-LRB-</c>, unless the user sent that.</param>
/// <param name="Tag">The main tag.</param>
/// <param name="Features">Morphology such as <c>Case=nf|Num=et</c>, or empty.</param>
public readonly record struct Token(string Word, string Tag, string Features = "");

/// <summary>A phrase over the words from <paramref name="Start"/> up to, but excluding, <paramref name="End"/>.</summary>
public readonly record struct Constituent(string Label, int Start, int End);

/// <summary>A constituency tree, stored flat so that nothing recurses over a user's data.</summary>
/// <param name="Tokens">The words in order.</param>
/// <param name="Constituents">
/// The phrases in pre-order, so the outer phrase of a unary chain comes first.
/// The root and the tags are not listed; the root may have any number of children.
/// </param>
public sealed record Tree(IReadOnlyList<Token> Tokens, IReadOnlyList<Constituent> Constituents)
{
    public const string RootLabel = "ROOT";

    /// <summary>
    /// For each constituent, the first word of the child that its head index names, or -1. Null unless the tree was read
    /// with <see cref="TreebankOptions.HeadIndices"/>. Trees that differ only in this are equal.
    /// </summary>
    public IReadOnlyList<int>? MarkedHeads { get; init; }

    /// <summary>For each word of a dependency tree, its head and relation. See <see cref="DependencyTrees.Create"/>.</summary>
    public IReadOnlyList<Arc>? Arcs { get; init; }

    public bool Equals(Tree? other) =>
        other is not null && Tokens.SequenceEqual(other.Tokens) && Constituents.SequenceEqual(other.Constituents)
        && (Arcs ?? []).SequenceEqual(other.Arcs ?? []);

    public override int GetHashCode() => HashCode.Combine(Tokens.Count, Constituents.Count);
}
