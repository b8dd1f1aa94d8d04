using CoDecode.Treebanks;

namespace CoDecode.Server.Pipeline;

/// <summary>A word's own characters and its place in the user's text, in code points.</summary>
public readonly record struct Origin(string Text, long Start, long End);

/// <summary>A piece of the user's text, which starts <paramref name="offset"/> code points into the whole.</summary>
public sealed class SourceText(string text, long offset = 0)
{
    private readonly int[] _indices =
        [.. Enumerable.Range(0, text.Length + 1).Where(i => i == 0 || i == text.Length || !char.IsSurrogatePair(text, i - 1))];

    public int CodePoints => _indices.Length - 1;

    /// <summary>The index in the string of one of the piece's code points.</summary>
    public int IndexOf(int codePoint) => _indices[codePoint];

    /// <summary>Gives a sentence the words of some of this piece's tokens.</summary>
    public SentenceInput Fill(SentenceInput input, IReadOnlyList<TextToken> tokens) => input with
    {
        Words = [.. tokens.Select(token => token.Word)],
        Origins = [.. tokens.Select(t => new Origin(text[IndexOf(t.Start)..IndexOf(t.End)], offset + t.Start, offset + t.End))],
    };
}
