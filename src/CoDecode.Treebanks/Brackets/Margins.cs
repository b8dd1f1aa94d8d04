using System.Text.RegularExpressions;

namespace CoDecode.Treebanks;

/// <summary>Recognises what treebanks put between their trees: SGML tags, copyright banners and comments.</summary>
internal sealed partial class Margins
{
    private string? _commentEnd;

    /// <summary>The line on which a block comment that is still open began, or 0.</summary>
    public int OpenCommentLine { get; private set; }

    /// <summary>Whether a tree seems to begin somewhere in the text.</summary>
    public static bool HoldsTree(ReadOnlySpan<char> text) => TreeStart().IsMatch(text);

    /// <summary>The number of characters at the start of the text that belong to no tree.</summary>
    public int Skip(ReadOnlySpan<char> text, int line)
    {
        // CorpusSearch, the query tool of the historical corpora, writes both kinds of block comment.
        if (_commentEnd is null && text is ['/', '*', ..] or ['/', '~', '*', ..])
        {
            (_commentEnd, OpenCommentLine) = (text[1] == '*' ? "*/" : "*~/", line);
            return 2;
        }

        if (_commentEnd is not null)
        {
            var end = text.IndexOf(_commentEnd, StringComparison.Ordinal);
            var length = end < 0 ? text.Length : end + _commentEnd.Length;
            (_commentEnd, OpenCommentLine) = end < 0 ? (_commentEnd, OpenCommentLine) : (null, 0);
            return length;
        }

        return text switch
        {
            ['<', ..] when text.IndexOf('>') is > 0 and var end => OpensTree(text[(end + 1)..]) ? end + 1 : text.Length,
            ['#' or '%' or ';', ..] or ['*', 'x', '*', ..] or ['/', '/', ..] => text.Length,
            _ => 0,
        };
    }

    private static bool OpensTree(ReadOnlySpan<char> text) => text.TrimStart() is ['('] || HoldsTree(text);

    [GeneratedRegex(@"\([^\s()]*\s*\(|\((ROOT|TOP)\b")]
    private static partial Regex TreeStart();
}
