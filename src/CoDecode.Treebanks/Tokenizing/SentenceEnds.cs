using System.Buffers;

namespace CoDecode.Treebanks;

/// <summary>Finds where sentences end among a text's tokens.</summary>
internal static class SentenceEnds
{
    private static readonly SearchValues<char> Stops = SearchValues.Create(".!?…。！？।؟");
    private static readonly SearchValues<char> Closers = SearchValues.Create("\"'’”“‘»«)]}」』）");

    /// <summary>For each sentence, the index of the token after its last.</summary>
    public static IEnumerable<int> Find(string text, List<Piece> pieces)
    {
        var start = 0;
        var stop = '\0';
        for (var i = 0; i < pieces.Count; i++)
        {
            var word = pieces[i].In(text);
            if (pieces[i].EndsSentence || !word.ContainsAnyExcept(Stops))
            {
                stop = word is "…" or ['.', '.', ..] ? '…' : word[^1];
            }
            else if (word.ContainsAnyExcept(Closers))
            {
                stop = '\0';
            }

            if (i + 1 == pieces.Count || HasBlankLine(text, pieces[i], pieces[i + 1])
                || (stop != '\0' && StartsSentence(text, pieces[start], pieces[i], pieces[i + 1], stop)))
            {
                (start, stop) = (i + 1, '\0');
                yield return start;
            }
        }
    }

    public static bool HasBlankLine(string text, Piece before, Piece after)
    {
        var breaks = 0;
        for (var i = before.End; i < after.Start; i++)
        {
            breaks += text[i] switch
            {
                '\u2029' or '\f' => 2,
                '\r' => text[i + 1] == '\n' ? 0 : 1,
                '\n' or '\u0085' or '\u2028' => 1,
                _ => 0,
            };
        }

        return breaks >= 2;
    }

    private static bool StartsSentence(string text, Piece first, Piece last, Piece next, char stop)
    {
        var opening = text[next.Start];
        if (opening is ',' or ';' or ':' or ')' or ']' || (Stops.Contains(opening) && next.End - next.Start == 1))
        {
            return false;
        }

        // Chinese and Japanese put no space between sentences.
        if (next.Start == last.End)
        {
            return stop is '。' or '！' or '？' && (opening == '“' || !Closers.Contains(opening));
        }

        // Lower case goes on with the sentence, as in “Why?” she asked, unless the writer uses no capitals at all.
        return stop == '…' ? char.IsUpper(opening) && next.In(text) is not "I"
            : !char.IsLower(opening) || IsCamelCase(next.In(text))
                || (char.IsLower(text[first.Start]) && Stops.Contains(text[last.Start]));
    }

    /// <summary>Words such as cDNA and iPhone keep their small letter at the start of a sentence.</summary>
    private static bool IsCamelCase(ReadOnlySpan<char> word) => word.Length > 1 && char.IsUpper(word[1]);
}
