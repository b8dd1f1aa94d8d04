using CoDecode.Decoding;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Server.Pipeline;

/// <summary>Why a sentence is not decoded.</summary>
public sealed record Refusal(Outcome Outcome, string Message);

/// <summary>Whose trees are wanted. With no names and without <paramref name="All"/>, the lead's.</summary>
public sealed record MemberChoice(IReadOnlyList<string> Names, bool All = false)
{
    public static MemberChoice Lead { get; } = new([]);

    public static MemberChoice Everyone { get; } = new([], All: true);

    /// <summary>The wanted members, as far as the roster has them, or else the lead.</summary>
    internal IReadOnlyList<string> Among(IReadOnlyList<string> roster) =>
        All ? roster : Names.Intersect(roster).DefaultIfEmpty(roster[0]).ToArray();

    /// <summary>Says which name the roster lacks, if any.</summary>
    public string? FindFault(IReadOnlyList<string> roster) =>
        !All && Names.FirstOrDefault(name => !roster.Contains(name)) is { } unknown
            ? $"no member is named '{unknown[..Math.Min(unknown.Length, 100)]}'; the members are {string.Join(", ", roster)}"
            : null;
}

/// <summary>A sentence as a user gave it, not yet checked.</summary>
public sealed record SentenceInput(string Id, IReadOnlyList<string> Words)
{
    public IReadOnlyList<string>? Tags { get; init; }

    /// <summary>The morphology of each word, which may be empty. It needs tags.</summary>
    public IReadOnlyList<string>? Features { get; init; }

    /// <summary>The rows and comments of the user's file, if the sentence came as CoNLL. They never leave the process.</summary>
    public DependencySentence? Conllu { get; init; }

    /// <summary>What each word was in the user's text, if the sentence came from one.</summary>
    public IReadOnlyList<Origin>? Origins { get; init; }

    /// <summary>The line of the user's file on which the sentence starts, if it came from one.</summary>
    public long Line { get; init; }

    public int KBest { get; init; } = 1;

    public MemberChoice Members { get; init; } = MemberChoice.Lead;

    public IReadOnlyList<SpanConstraint> Required { get; init; } = [];

    public IReadOnlyList<SpanConstraint> Forbidden { get; init; } = [];

    /// <summary>Whether each wanted member is to say what its peers changed.</summary>
    public bool Explain { get; init; }

    /// <summary>Whether the sentence fails, in place of being decoded without a missing peer.</summary>
    public bool RequireAllPeers { get; init; }

    /// <summary>Whether the result is to carry the lead's chart.</summary>
    internal bool Trace { get; init; }

    /// <summary>Set once a fault is known. The sentence keeps its place in the stream and gets a placeholder.</summary>
    public Refusal? Refusal { get; init; }

    internal Sentence ToSentence() => new(Words)
    {
        Tags = Tags,
        Features = Features,
        KBest = KBest,
        Required = Required,
        Forbidden = Forbidden,
        Explain = Explain,
        Trace = Trace,
    };

    /// <summary>The room that the constraints take in a batch, counted in characters of up to three bytes.</summary>
    internal long MeasureConstraints() => Required.Concat(Forbidden).Sum(span => 4L + (span.Label?.Length ?? 0));

    internal long CountCharacters() => CountCharacters(Words) - 1 + CountCharacters(Tags) + CountCharacters(Features);

    private static long CountCharacters(IReadOnlyList<string>? texts) => texts?.Sum(text => text.Length + 1L) ?? 0;
}
