namespace CoDecode.Treebanks;

/// <summary>A word of raw text. Offsets count Unicode code points in the text as it was sent.</summary>
/// <param name="Word">The word as the treebank would spell it; only Penn quotes differ from the text.</param>
/// <param name="Start">The offset of its first character.</param>
/// <param name="End">The offset after its last character.</param>
public readonly record struct TextToken(string Word, int Start, int End);
