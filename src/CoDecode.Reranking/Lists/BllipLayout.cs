using System.Globalization;

namespace CoDecode.Reranking.Lists;

/// <summary>The lists of BLLIP's parser, with one score a tree, and of its reranker, which puts its own score first.</summary>
internal static class BllipLayout
{
    private const double FailureScore = -661.064;
    private const double FailureScorePerWord = -9.22882;

    // Scores are printed with six digits.
    private const double Rounding = 1e-5;

    /// <summary>Without <paramref name="toNatural"/>, the parser's scores are to base 2 and the reranker's are natural.</summary>
    public static IEnumerable<ListEntry> Read(LineCursor lines, double? toNatural)
    {
        while (lines.SkipEmpty() is { } header)
        {
            var (start, count) = (lines.Number, CountOf(lines.Take()));
            var entry = new EntryBuilder(lines.File, start);
            if (count is null)
            {
                entry.Reject(start, $"expected a header such as '50 1' (count and id), but found {ListEntry.Quote(header)}");
            }

            // Reading on to the next header keeps the sentences in their places when a count is wrong.
            var found = 0;
            for (; lines.SkipEmpty() is not null && !AtHeader(lines); found++)
            {
                AddTree(lines, entry, toNatural, isOnly: count == 1);
                if (found + 1 == count && lines.Peek() is "")
                {
                    found++;
                    break;
                }
            }

            if (found != count)
            {
                entry.Reject(start, $"the header announces {count} trees, but the list has {found}");
            }

            yield return entry.Build();
        }
    }

    /// <summary>The count, if the line can be a header.</summary>
    public static int? CountOf(string line) =>
        !line.Contains('(') && Fields(line) is [var count, _, ..]
        && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static string[] Fields(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A reranker's scores can look like a header, but a tree follows them.</summary>
    private static bool AtHeader(LineCursor lines) => CountOf(lines.Peek()!) is not null && lines.Peek(1) is not ['(', ..];

    private static void AddTree(LineCursor lines, EntryBuilder entry, double? toNatural, bool isOnly)
    {
        var (number, line) = (lines.Number, lines.Take());
        var scores = Array.ConvertAll(Fields(line), EntryBuilder.ParseScore);
        var tree = line[0] != '(' && lines.Peek() is ['(', ..] ? lines.TakeTree() : null;
        if (scores is not ([not null] or [not null, not null]))
        {
            entry.Reject(number, $"expected a score, but found {ListEntry.Quote(line)}");
        }
        else if (tree is null)
        {
            entry.Reject(number, "no tree follows this score");
        }
        else
        {
            entry.Add(number + 1, tree, scores[0]!.Value * (toNatural ?? (scores.Length == 1 ? Math.Log(2) : 1)));
            if (isOnly && Math.Abs((scores[^1]!.Value / (FailureScore + (FailureScorePerWord * entry.WordCount))) - 1) < Rounding)
            {
                entry.DropTrees();
            }
        }
    }
}
