using System.Text.RegularExpressions;

namespace CoDecode.Treebanks.Heads;

/// <summary>A set of labels, written as alternatives such as <c>NP-SBJ|VB*|*-PRD</c>.</summary>
internal sealed partial class Pattern
{
    private readonly Alternative[] _alternatives;

    private Pattern(Alternative[] alternatives) => _alternatives = alternatives;

    /// <summary>Whether the pattern is a bare <c>*</c>, which says nothing about a treebank's labels.</summary>
    public bool IsWildcard => _alternatives is [{ Category: "", Functions: [] }];

    /// <exception cref="FormatException">The pattern is malformed.</exception>
    public static Pattern Parse(string text) => Alternatives().Match(text) is { Success: true } match
        ? new Pattern([.. match.Groups["one"].Captures.Select(capture => Alternative.Parse(capture.Value))])
        : throw new FormatException($"'{Excerpt.Of(text)}' lacks a label beside a '|' or after a '\\'");

    /// <summary>Spells a category or function tag so that it matches only itself.</summary>
    public static string Quote(string name) => Special().Replace(name, @"\$0");

    public bool Matches(Symbol symbol)
    {
        foreach (var (category, isPrefix, functions) in _alternatives)
        {
            if ((isPrefix ? symbol.Category.StartsWith(category, StringComparison.Ordinal) : symbol.Category == category)
                && !functions.AsSpan().ContainsAnyExcept(symbol.Functions))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"^(?<one>(?>\\.|[^\\|])+)(\|(?<one>(?>\\.|[^\\|])+))*$")]
    private static partial Regex Alternatives();

    [GeneratedRegex(@"[\\|*#]")]
    private static partial Regex Special();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    private readonly record struct Alternative(string Category, bool IsPrefix, string[] Functions)
    {
        public static Alternative Parse(string text)
        {
            var (_, category, functions) = Symbol.Of(text);
            var isPrefix = Escape().Replace(category, "_").EndsWith('*');
            category = isPrefix ? category[..^1] : category;
            return functions.Append(category).Any(part => Escape().Replace(part, "_").Contains('*'))
                ? throw new FormatException($"in '{Excerpt.Of(text)}', a '*' may only end the category; write \\* for a star")
                : new Alternative(Unquote(category), isPrefix, [.. functions.Select(Unquote)]);
        }

        private static string Unquote(string text) => Escape().Replace(text, "$1");
    }
}
