namespace CoDecode.Treebanks;

/// <summary>How a treebank cuts text into words. Model files store this as JSON, so no property may be renamed.</summary>
/// <remarks>Generated deserializers set a missing list to null, hence the guards.</remarks>
public sealed record TokenizerStyle
{
    /// <summary>Parts split off a word, in lower case: endings such as <c>n't</c>, beginnings such as <c>l'</c>.</summary>
    public IReadOnlyList<string> Clitics { get; init => field = value ?? []; } = [];

    /// <summary>Words that keep their full stop, with it.</summary>
    public IReadOnlyList<string> Abbreviations { get; init => field = value ?? []; } = [];

    /// <summary>Words whose capital shows that a sentence starts, even after an abbreviation.</summary>
    public IReadOnlyList<string> SentenceStarters { get; init => field = value ?? []; } = [];

    /// <summary>Whether a hyphen inside a word is a token.</summary>
    public bool SplitsHyphens { get; init; }

    /// <summary>Prefixes such as <c>anti</c> that keep their hyphen all the same, in lower case.</summary>
    public IReadOnlyList<string> BoundPrefixes { get; init => field = value ?? []; } = [];

    /// <summary>Whether a slash inside a word is a token.</summary>
    public bool SplitsSlashes { get; init; }

    /// <summary>Whether quotes are spelled <c>``</c> and <c>''</c>.</summary>
    public bool PennQuotes { get; init; }

    /// <summary>Whether an ordinal such as <c>17.</c> keeps its full stop.</summary>
    public bool DottedOrdinals { get; init; }

    /// <summary>Whether <c>5%</c> is one token.</summary>
    public bool JoinsPercent { get; init; }

    /// <summary>Whether <c>9,5</c> is one number. <c>9,500</c> always is.</summary>
    public bool DecimalCommas { get; init; }

    /// <summary>The style that a treebank's words show.</summary>
    public static TokenizerStyle Learn(IEnumerable<Tree> trees) => new StyleLearner(trees).Style();

    public bool Equals(TokenizerStyle? other) =>
        other is not null && Switches() == other.Switches()
        && Clitics.SequenceEqual(other.Clitics) && Abbreviations.SequenceEqual(other.Abbreviations)
        && SentenceStarters.SequenceEqual(other.SentenceStarters) && BoundPrefixes.SequenceEqual(other.BoundPrefixes);

    public override int GetHashCode() => HashCode.Combine(Switches(), Abbreviations.Count);

    private (bool, bool, bool, bool, bool, bool) Switches() =>
        (SplitsHyphens, SplitsSlashes, PennQuotes, DottedOrdinals, JoinsPercent, DecimalCommas);
}
