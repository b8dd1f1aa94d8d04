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

    /// <summary>The word with its UPOS (CoNLL-X's CPOSTAG), else its XPOS, else <c>_</c>, as the tag.</summary>
    public Token ToToken() => new(Form, Upos == Empty ? Xpos : Upos, Feats == Empty ? "" : Feats);
}

/// <summary>A sentence of CoNLL-U.</summary>
/// <param name="Comments">The comment lines as they are written, each with its <c>#</c>.</param>
/// <param name="Rows">The other lines in their order.</param>
public sealed record DependencySentence(IReadOnlyList<string> Comments, IReadOnlyList<DependencyRow> Rows)
{
    /// <summary>The rows that heads count: those that are neither ranges nor empty nodes.</summary>
    public IEnumerable<DependencyRow> Words => Rows.Where(row => row.IsWord);

    /// <exception cref="ArgumentException">A head is missing, or the heads are no tree.</exception>
    public Tree ToTree() => DependencyTrees.Create(
        [.. Words.Select(row => row.ToToken())], [.. Words.Select(row => new Arc(row.Head, row.Deprel))]);

    /// <summary>The sentence with a parse's heads and relations. Words without a UPOS get its tags; all else stays.</summary>
    /// <exception cref="ArgumentException">The parse has no arcs, or another number of words.</exception>
    public DependencySentence With(Tree parse)
    {
        if (parse.Arcs is not { } arcs || arcs.Count != Words.Count())
        {
            throw new ArgumentException("The parse must have an arc for each word.", nameof(parse));
        }

        var rows = Rows.ToArray();
        for (int i = 0, word = 0; i < rows.Length; i++)
        {
            if (rows[i].IsWord)
            {
                rows[i] = Tagged(rows[i], parse.Tokens[word]) with { Head = arcs[word].Head, Deprel = arcs[word].Relation };
                word++;
            }
        }

        return this with { Rows = rows };
    }

    public bool Equals(DependencySentence? other) =>
        other is not null && Comments.SequenceEqual(other.Comments) && Rows.SequenceEqual(other.Rows);

    public override int GetHashCode() => HashCode.Combine(Comments.Count, Rows.Count);

    /// <summary>A tag that only repeats the XPOS from which it was taken is no UPOS.</summary>
    private static DependencyRow Tagged(DependencyRow row, Token token) =>
        row.Upos != DependencyRow.Empty || token.Tag.Length == 0 || token.Tag == row.Xpos ? row : row with
        {
            Upos = token.Tag,
            Feats = row.Feats == DependencyRow.Empty && !string.IsNullOrEmpty(token.Features) ? token.Features : row.Feats,
        };
}
