using System.Globalization;

namespace CoDecode.Treebanks.Conllu;

/// <summary>Cuts a line into columns, and reads the numbers in them.</summary>
internal static class RowSyntax
{
    public const int Columns = 10;

    /// <summary>CoNLL-X is often written without its last two columns.</summary>
    public const int ShortColumns = 8;

    /// <summary>Tabs separate columns; spaces do only in a line without tabs. Padding is dropped.</summary>
    public static string[] Split(string line)
    {
        if (!line.AsSpan().Trim().Contains('\t'))
        {
            return line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        }

        var columns = line.Split('\t');
        var count = columns.Length;
        for (var i = 0; i < count; i++)
        {
            columns[i] = columns[i].Trim(' ');
        }

        while (count is > Columns or ShortColumns + 1 && columns[count - 1].Length == 0)
        {
            count--;
        }

        return count == columns.Length ? columns : columns[..count];
    }

    public static int? Number(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The two numbers of a range (<c>-</c>) or an empty node (<c>.</c>).</summary>
    public static (int First, int Second)? Pair(string id, char separator) =>
        id.IndexOf(separator, StringComparison.Ordinal) is > 0 and var at
        && Number(id.AsSpan(0, at)) is { } first && Number(id.AsSpan(at + 1)) is { } second
            ? (first, second)
            : null;

    /// <summary>Whether only a sentence's first rows can have this ID.</summary>
    public static bool IsOpening(string id) => id is "1" or "0.1" || Pair(id, '-') is (1, _);

    /// <summary>The line without what concatenating and editing leave before it, such as a byte-order mark.</summary>
    public static string WithoutMargin(string line)
    {
        var start = 0;
        while (start < line.Length && Escaping.IsBlank(line[start]))
        {
            start++;
        }

        return line[start..];
    }
}
