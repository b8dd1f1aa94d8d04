namespace CoDecode.Treebanks.Conllu;

/// <summary>A line of CoNLL-U: a word, a range (<c>2-3</c>) or an empty node (<c>5.1</c>). An empty column is <c>_</c>.</summary>
public sealed record DependencyRow(
    string Id, string Form, string Lemma, string Upos, string Xpos, string Feats,
    int Head, string Deprel, string Deps, string Misc)
{
    /// <summary>The head of a row that has none, such as a range. The root's head is 0.</summary>
    public const int NoHead = -1;

    public const string Empty = "_";

    public bool IsWord => !Id.AsSpan().ContainsAny('-', '.');
}

/// <summary>A sentence of CoNLL-U.</summary>
/// <param name="Comments">The comment lines as they are written, each with its <c>#</c>.</param>
/// <param name="Rows">The other lines in their order.</param>
public sealed record DependencySentence(IReadOnlyList<string> Comments, IReadOnlyList<DependencyRow> Rows)
{
    /// <summary>The rows that heads count: those that are neither ranges nor empty nodes.</summary>
    public IEnumerable<DependencyRow> Words => Rows.Where(row => row.IsWord);

    public bool Equals(DependencySentence? other) =>
        other is not null && Comments.SequenceEqual(other.Comments) && Rows.SequenceEqual(other.Rows);

    public override int GetHashCode() => HashCode.Combine(Comments.Count, Rows.Count);
}
