using System.Text.RegularExpressions;

namespace CoDecode.Reranking.Lists;

/// <summary>A tree without a <c># Parse</c> line starts a sentence. The scored trees repeat it, so it has no vote.</summary>
internal static partial class StanfordLayout
{
    public static IEnumerable<ListEntry> Read(LineCursor lines, double toNatural)
    {
        while (lines.SkipEmpty() is { } first)
        {
            var entry = new EntryBuilder(lines.File, lines.Number);
            if (!IsScoreLine(first))
            {
                entry.Add(lines.Number, lines.TakeTree(), 0);
            }

            // A second 'Parse 1' starts another sentence too, for files from which the repeated trees were cut.
            for (var found = 0; !EntryBuilder.IsFailureMarker(first) && Continues(lines.SkipEmpty(), found); found++)
            {
                if (found == 0)
                {
                    entry.DropTrees();
                }

                AddTree(lines, entry, toNatural);
            }

            yield return entry.Build();
        }
    }

    public static bool IsScoreLine(string line) => line is ['#', ..] && line.AsSpan(1).TrimStart().StartsWith("Parse");

    private static bool Continues(string? line, int found) =>
        line is not null && IsScoreLine(line) && (found == 0 || ScoreLine().Match(line).Groups[1].Value != "1");

    private static void AddTree(LineCursor lines, EntryBuilder entry, double toNatural)
    {
        var (number, line) = (lines.Number, lines.Take());
        if (lines.SkipEmpty() is not { } next || IsScoreLine(next))
        {
            entry.Reject(number, "no tree follows this score");
        }
        else if (EntryBuilder.ParseScore(ScoreLine().Match(line).Groups[2].Value) is { } score)
        {
            entry.Add(lines.Number, lines.TakeTree(), score * toNatural);
        }
        else
        {
            entry.Reject(number, $"expected a line such as '# Parse 1 with score -24.7', but found {ListEntry.Quote(line)}");
            lines.TakeTree();
        }
    }

    [GeneratedRegex(@"^#\s*Parse\s+([0-9]+)\s+with\s+score\s+(\S+)$")]
    private static partial Regex ScoreLine();
}
