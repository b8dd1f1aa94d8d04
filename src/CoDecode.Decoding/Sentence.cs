namespace CoDecode.Decoding;

/// <summary>One sentence to decode. It has at least one word.</summary>
public sealed record Sentence(IReadOnlyList<string> Words)
{
    /// <summary>The user's tag for each word, or null when the members do the tagging.</summary>
    public IReadOnlyList<string>? Tags { get; init; }

    /// <summary>Takes the place of <see cref="Tags"/> for a member that can convert them from a peer's standard.</summary>
    public ForeignTags? ForeignTags { get; init; }

    /// <summary>The user's morphology for each word, which may be empty. It comes only with tags.</summary>
    public IReadOnlyList<string>? Features { get; init; }

    /// <summary>How many trees each member returns at most.</summary>
    public int KBest { get; init; } = 1;

    /// <summary>Spans that every tree must have. <see cref="SpanConstraint.FindFault"/> must find no fault.</summary>
    public IReadOnlyList<SpanConstraint> Required { get; init; } = [];

    /// <summary>Spans that no tree may have.</summary>
    public IReadOnlyList<SpanConstraint> Forbidden { get; init; } = [];

    /// <summary>Whether to return <see cref="MemberParse.Alone"/> too.</summary>
    public bool Explain { get; init; }

    /// <summary>
    /// How many trees the lead's stages read. So many come first as they would with that <see cref="KBest"/>, and
    /// <see cref="MemberParse.Unadvised"/> has as many. It is never sent to a peer.
    /// </summary>
    public int ListSize { get; init; } = 1;

    /// <summary>Whether to return <see cref="MemberParse.Trace"/> too. It is never sent to a peer.</summary>
    public bool Trace { get; init; }
}

/// <summary>The user's tag for each word, in a standard other than the member's.</summary>
public sealed record ForeignTags(IReadOnlyList<string> Tags, TagCorrespondence Correspondence);
