namespace CoDecode.Treebanks;

/// <summary>The spellings that bracketed trees use for characters they cannot hold.</summary>
public static class Escaping
{
    private static readonly (string Escaped, string Plain)[] Spellings =
    [
        ("-LRB-", "("), ("-RRB-", ")"), ("-LSB-", "["), ("-RSB-", "]"), ("-LCB-", "{"), ("-RCB-", "}"),
        (@"\/", "/"), (@"\*", "*"),
    ];

    /// <summary>
    /// Undoes every Penn escape, so that <c>(</c> and <c>-LRB-</c> are one word. Allocates only if something changes.
    /// </summary>
    public static string Unescape(string word)
    {
        if (word.AsSpan().ContainsAny('-', '\\'))
        {
            foreach (var (escaped, plain) in Spellings)
            {
                word = word.Replace(escaped, plain, StringComparison.Ordinal);
            }
        }

        return word;
    }

    /// <summary>
    /// Makes a word or label one atom of a bracketed tree: round brackets become <c>-LRB-</c> and <c>-RRB-</c>, and white
    /// space becomes <c>_</c>. Everything else stays, so that the word still matches its treebank's.
    /// </summary>
    public static string Escape(string word)
    {
        foreach (var c in word)
        {
            if (c is '(' or ')' || IsSeparator(c))
            {
                return string.Concat(word.Select(Spell));
            }
        }

        return word.Length == 0 ? "_" : word;
    }

    /// <summary>Undoes only what <see cref="Escape"/> redoes, so that a word that is read is written as it was.</summary>
    internal static string UnescapeRoundBrackets(string word) =>
        word.Replace("-LRB-", "(", StringComparison.Ordinal).Replace("-RRB-", ")", StringComparison.Ordinal);

    /// <summary>White space that ends a word. A no-break space does not: treebanks write <c>10 000</c> with one.</summary>
    internal static bool IsSeparator(char c) => char.IsWhiteSpace(c) && c is not ('\u00A0' or '\u2007' or '\u202F');

    /// <summary>Characters that mean nothing between words, such as the byte-order marks in concatenated files.</summary>
    internal static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u001A';

    private static string Spell(char c) => c switch
    {
        '(' => "-LRB-",
        ')' => "-RRB-",
        _ => IsSeparator(c) ? "_" : c.ToString(),
    };
}
