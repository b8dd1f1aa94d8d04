using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CoDecode.Treebanks;

/// <summary>Finds the words and signs of a text. A full stop after a word is left for <see cref="FullStops"/>.</summary>
internal sealed partial class WordScanner(TokenizerStyle style)
{
    private readonly CliticSplitter _clitics = new(style.Clitics);

    private readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> _boundPrefixes =
        style.BoundPrefixes.ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public List<Piece> Scan(string text)
    {
        var pieces = new List<Piece>();
        for (var start = 0; start < text.Length;)
        {
            if (Escaping.IsBlank(text[start]) || char.IsControl(text[start]))
            {
                start++;
                continue;
            }

            var end = start + FixedFormLength(text, start);
            if (end > start)
            {
                pieces.Add(new Piece(start, end));
            }
            else if (StartsWord(text, start))
            {
                end = WordEnd(text, start);
                _clitics.Split(text, new Piece(start, end), pieces);
            }
            else
            {
                end = SignEnd(text, start);
                pieces.Add(new Piece(start, end));
            }

            start = end;
        }

        return pieces;
    }

    /// <summary>The length of the address, emoticon or escaped bracket that starts here, or 0.</summary>
    private static int FixedFormLength(string text, int start)
    {
        foreach (var match in FixedForm().EnumerateMatches(text, start))
        {
            return match.Length;
        }

        return 0;
    }

    private static bool StartsWord(string text, int i) =>
        IsWordCharacter(text, i) || ((i == 0 || Escaping.IsBlank(text[i - 1])) && i + 1 < text.Length && text[i] switch
        {
            '#' or '@' => char.IsLetter(text[i + 1]),
            '.' => char.IsDigit(text[i + 1]),
            _ => false,
        });

    private int WordEnd(string text, int start)
    {
        var end = start + (char.IsSurrogatePair(text, start) ? 2 : 1);
        var partStart = start;
        while (end < text.Length)
        {
            if (IsWordCharacter(text, end))
            {
                end += char.IsSurrogatePair(text, end) ? 2 : 1;
            }
            else if (IsWordCharacter(text, end + 1) && Joins(text, partStart, end))
            {
                partStart = ++end;
            }
            else
            {
                break;
            }
        }

        var keepsSign = text.AsSpan(end) switch
        {
            ['%', ..] => style.JoinsPercent && char.IsDigit(text[end - 1]),
            ['-', ' ' or ',' or '\r' or '\n', ..] => !style.SplitsHyphens,
            _ => false,
        };
        return keepsSign ? end + 1 : end;
    }

    /// <summary>Whether the sign between two runs of letters or digits makes one word of them.</summary>
    private bool Joins(string text, int partStart, int sign)
    {
        var (before, after) = (text[sign - 1], text[sign + 1]);
        var inNumber = char.IsDigit(before) && char.IsDigit(after);
        return text[sign] switch
        {
            '.' or '\'' or '’' => true,
            ':' => inNumber,
            ',' => inNumber && (style.DecimalCommas || IsGroup(text, sign)),
            '\u00A0' or '\u202F' => inNumber && IsGroup(text, sign),
            '-' or '‐' or '‑' => !style.SplitsHyphens || _boundPrefixes.Contains(text.AsSpan(partStart, sign - partStart)),
            '/' => !style.SplitsSlashes || inNumber,
            '&' => char.IsUpper(before) && char.IsUpper(after),
            _ => false,
        };
    }

    /// <summary>Whether exactly three digits follow, as in <c>10,000</c>.</summary>
    private static bool IsGroup(string text, int sign) =>
        text.AsSpan(sign + 1, Math.Min(4, text.Length - sign - 1)) is var next
        && (next.IndexOfAnyExceptInRange('0', '9') is >= 0 and var other ? other : next.Length) == 3;

    private static int SignEnd(string text, int start)
    {
        var rest = text.AsSpan(start);
        var run = rest[0] switch
        {
            '.' or '-' or '*' or '=' or '`' or '\'' => rest.IndexOfAnyExcept(rest[0]),
            '!' or '?' => rest.IndexOfAnyExcept('!', '?'),

            // The grapheme keeps an emoji with its modifiers.
            _ => StringInfo.GetNextTextElementLength(rest),
        };
        return run < 0 ? text.Length : start + run;
    }

    private static bool IsWordCharacter(string text, int i) =>
        i < text.Length && (char.IsLetterOrDigit(text, i) || text[i] is '_' or '\u00AD' or '\u200C' or '\u200D'
            || char.GetUnicodeCategory(text, i) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.OtherNumber or UnicodeCategory.LetterNumber);

    // Every repetition is bounded, so a failed match costs a constant.
    [GeneratedRegex("""
        \G(?: (?:https?://|ftp://|www\.) [^\s<>"“”()\[\]]{0,2000} (?: \( [^\s()]{1,200} \) | [\w/=\#] )
            | (?<![\w.+-]) (?>[\w.+-]{1,64}) @ [\w-]{1,63} (?: \. [\w-]{1,63} ){1,8}
            | (?<!\S) [:;] -? [()DP] (?!\S)
            | -[LR][RSC]B- )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FixedForm();
}
