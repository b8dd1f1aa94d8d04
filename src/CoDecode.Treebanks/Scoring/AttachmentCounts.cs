namespace CoDecode.Treebanks.Scoring;

/// <summary>
/// The counts behind attachment scores, for one sentence or summed over many. As in the CoNLL 2018 shared task, punctuation
/// counts and relations are compared without their subtypes.
/// </summary>
/// <param name="Words">The words that were scored.</param>
/// <param name="Attached">Those with the right head.</param>
/// <param name="Labelled">Those with the right head and relation.</param>
public readonly record struct AttachmentCounts(int Words, int Attached, int Labelled)
{
    /// <summary>A percentage, like <see cref="Las"/>; 0 when there is nothing to count.</summary>
    public double Uas => Percentage(Attached, Words);

    public double Las => Percentage(Labelled, Words);

    public static AttachmentCounts operator +(AttachmentCounts a, AttachmentCounts b) =>
        new(a.Words + b.Words, a.Attached + b.Attached, a.Labelled + b.Labelled);

    public static AttachmentCounts Sum(IEnumerable<AttachmentCounts> parts) =>
        parts.Aggregate(default(AttachmentCounts), (sum, part) => sum + part);

    /// <summary>A test tree without arcs, such as the placeholder of a failed parse, has every word wrong.</summary>
    /// <exception cref="ArgumentException">The gold tree has no arcs, or the numbers of arcs differ.</exception>
    public static AttachmentCounts Of(Tree gold, Tree test)
    {
        if (gold.Arcs is not { } right || (test.Arcs ?? right).Count != right.Count)
        {
            throw new ArgumentException("Both must be dependency trees over the same words.", nameof(gold));
        }

        return test.Arcs is null
            ? new AttachmentCounts(right.Count, 0, 0)
            : Sum(right.Zip(test.Arcs, Of));
    }

    public static AttachmentCounts Of(Arc gold, Arc test) => gold.Head == test.Head
        ? new AttachmentCounts(1, 1, MainRelation(gold.Relation).SequenceEqual(MainRelation(test.Relation)) ? 1 : 0)
        : new AttachmentCounts(1, 0, 0);

    /// <summary><c>nmod</c> for <c>nmod:poss</c>.</summary>
    public static ReadOnlySpan<char> MainRelation(string relation) =>
        relation.IndexOf(':', StringComparison.Ordinal) is >= 0 and var colon ? relation.AsSpan(0, colon) : relation;

    /// <summary>Divides first, as the CoNLL 2018 scorer does; the last bit can decide a tie in rounding.</summary>
    internal static double Percentage(int part, int whole) => whole == 0 ? 0 : 100 * ((double)part / whole);
}
