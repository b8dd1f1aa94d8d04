using CoDecode.Decoding;
using CoDecode.Dependencies.Classifiers;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies;

/// <summary>A sentence with the user's tags and morphology where it has them, and otherwise the tagger's.</summary>
internal sealed class ParserInput
{
    private readonly TaggedSentence? _guesses;
    private readonly Word[]?[] _words = new Word[2][];

    public ParserInput(Sentence sentence, TaggedSentence tagged)
    {
        // No morphology on any word means that the user has none, not that the words have none.
        var given = sentence.Features is { } features && features.Any(text => text.Length > 0) ? features : null;
        (Sentence, _guesses) = (sentence, given is null ? tagged : null);
        Tokens =
            given is null ? tagged.Tokens : [.. tagged.Tokens.Select((token, word) => token with { Features = given[word] })];
    }

    public Sentence Sentence { get; }

    public Token[] Tokens { get; }

    /// <summary>The same sentence as an ensemble's other taggers see it.</summary>
    public IReadOnlyList<ParserInput> OtherViews { get; init; } = [];

    public bool IsConstrained => Sentence.Required.Count + Sentence.Forbidden.Count > 0;

    /// <summary>The parsers take the views in turn.</summary>
    public ParserInput ViewOf(int parser) => parser % (OtherViews.Count + 1) is > 0 and var view ? OtherViews[view - 1] : this;

    public Word[] Words(bool backward) => _words[backward ? 1 : 0] ??= Word.Describe(Tokens, _guesses, backward);
}
