using System.Globalization;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Simplification;

/// <summary>Reads the user's lists: an entry a line, with blank lines and <c>#</c> comments between.</summary>
internal static class ListFiles
{
    private static readonly char[] Blanks = [' ', '\t', '\u3000', '\uFEFF', '\u200B', '\u001A'];

    /// <summary>A line is a representative and the words that it stands for.</summary>
    public static WordGroups ReadGroups(string path, Encoding? encoding)
    {
        var groups = new Dictionary<string, (string Representative, int Line)>();
        foreach (var (line, words) in Entries(path, encoding))
        {
            if (words.Length < 2)
            {
                throw Fault(path, line, "a group needs its representative and at least one more word, with spaces between them");
            }

            var representative = Spelling.Plain(words[0]);
            foreach (var word in words.Select(Spelling.Plain))
            {
                if (!groups.TryAdd(word, (representative, line)) && groups[word].Representative != representative)
                {
                    throw Fault(path, line, $"'{Shorten(word)}' is already in the group on line {groups[word].Line}");
                }
            }
        }

        return new WordGroups(groups.ToDictionary(pair => pair.Key, pair => pair.Value.Representative));
    }

    /// <summary>A line is <c>WORDS [| ARCS [| HOST]]</c>, such as <c>in spite of | 0 1:fixed 1:fixed | 1</c>.</summary>
    public static ExpressionList ReadExpressions(string path, Encoding? encoding)
    {
        var known = new OrderedDictionary<string, (Expression Expression, int Line)>();
        foreach (var (line, fields) in Entries(path, encoding))
        {
            var expression = ParseExpression(fields, cause => Fault(path, line, cause));
            var text = expression.ToString();
            if (!known.TryAdd(text, (expression, line)) && known[text] is var (first, firstLine)
                && !(first.Arcs.SequenceEqual(expression.Arcs) && first.NamedHost == expression.NamedHost))
            {
                throw Fault(path, line, $"'{Shorten(text)}' has another analysis on line {firstLine}");
            }
        }

        return new ExpressionList([.. known.Values.Select(entry => entry.Expression)]);
    }

    private static Expression ParseExpression(string[] fields, Func<string, BadInputException> fault)
    {
        List<List<string>> columns = [[]];
        foreach (var field in fields)
        {
            if (field == "|")
            {
                columns.Add([]);
            }
            else
            {
                columns[^1].Add(field.Contains('|') ? throw fault("a '|' needs a space on each side") : field);
            }
        }

        var host = columns switch
        {
            [_] or [_, _] or [_, _, []] => 0,
            [_, _, [var text]] when Number(text) is > 0 and var number => number,
            _ => throw fault("only the number of one word, from 1, may follow the second '|'"),
        };
        var expression = new Expression(
            [.. columns[0].Select(word => new Token(Spelling.Plain(word), ""))],
            [.. (columns.ElementAtOrDefault(1) ?? []).Select(ParseArc)],
            host - 1);
        return expression.FindFault() is { } cause ? throw fault(cause) : expression;

        Arc ParseArc(string text) => text.Split(':', 2) switch
        {
            ["0"] => new Arc(0, ""),
            [_, "root"] or ["0", _] => throw fault("the sentence decides the top word's relation, so write only 0 for it"),
            [var head, { Length: > 0 } relation] when Number(head) is > 0 and var number => new Arc(number, relation),
            _ => throw fault($"'{Shorten(text)}' is neither 0 nor HEAD:RELATION, such as 1:fixed"),
        };
    }

    private static IEnumerable<(int Line, string[] Fields)> Entries(string path, Encoding? encoding)
    {
        using var reader = TextInput.Open(path, encoding, note: null);
        for (var line = 1; reader.ReadLine() is { } text; line++)
        {
            if (text.Split(Blanks, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                is [not ['#', ..], ..] fields)
            {
                yield return (line, fields);
            }
        }
    }

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static string Shorten(string text) => text.Length <= 40 ? text : $"{text[..40]}…";

    private static BadInputException Fault(string path, int line, string cause) => new(TextInput.NameOf(path), line, cause);
}
