namespace CoDecode.Treebanks;

/// <summary>A token's place in a text, in UTF-16 units.</summary>
/// <param name="Start">The index of its first character.</param>
/// <param name="End">The index after its last character.</param>
/// <param name="EndsSentence">Whether it is an abbreviation whose full stop also ends the sentence.</param>
internal readonly record struct Piece(int Start, int End, bool EndsSentence = false)
{
    public ReadOnlySpan<char> In(string text) => text.AsSpan(Start, End - Start);
}
