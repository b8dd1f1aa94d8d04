using CoDecode.Treebanks;

namespace CoDecode.Reranking.Lists;

/// <summary>Reads n-best lists a sentence at a time. Every sentence gets an entry, even a failed or malformed one.</summary>
public static class ListReader
{
    public const int MaxTrees = 10_000;
    public const int MaxWords = 2_000;

    /// <summary>The most phrases of a tree over the same words.</summary>
    public const int MaxChain = 50;

    internal const string SeveralMembers = "here are several members' trees; write a file for each with 'parse --member NAME'";

    // The most lines that are held back to tell the format.
    private const int LookAhead = 10_000;

    /// <param name="reader">The text.</param>
    /// <param name="file">What messages call it.</param>
    /// <param name="format">The layout, or null to tell it from the first sentence that has a tree.</param>
    /// <param name="logBase">The base of the scores, or null for the format's own.</param>
    /// <param name="note">Is told what was assumed.</param>
    /// <exception cref="BadInputException">The text is not in the format at all.</exception>
    public static IEnumerable<ListEntry> Read(
        TextReader reader, string file, ListFormat? format = null, double? logBase = null, Action<string>? note = null)
    {
        var lines = new LineCursor(reader, file);
        double? toNatural = logBase is { } number ? Math.Log(number) : null;
        var entries = Choose(lines, format) switch
        {
            ListFormat.Berkeley => BerkeleyLayout.Read(lines, toNatural ?? 1, note),
            ListFormat.Bllip => BllipLayout.Read(lines, toNatural),
            ListFormat.Stanford => StanfordLayout.Read(lines, toNatural ?? 1),
            ListFormat.Json => JsonLayout.Read(lines, toNatural ?? 1),
            _ => ReadTrees(lines),
        };
        foreach (var entry in entries)
        {
            yield return entry;
        }
    }

    private static ListFormat Choose(LineCursor lines, ListFormat? wanted)
    {
        var offset = 0;
        while (offset < LookAhead && lines.Peek(offset) is { } line && (line is "" || EntryBuilder.IsFailureMarker(line)))
        {
            offset++;
        }

        if (offset == LookAhead || lines.Peek(offset) is not { } first)
        {
            return wanted ?? (offset > 1 && lines.Peek(1) is "" ? ListFormat.Berkeley : ListFormat.Trees);
        }

        if (first[0] == '(' && wanted is ListFormat.Stanford or ListFormat.Trees)
        {
            return wanted.Value;
        }

        var found = Detect(lines, offset, first);
        var fault = found is null && BerkeleyLayout.IsNamed(first)
            ? SeveralMembers
            : (wanted, found) switch
            {
                (null, null) => $"expected n-best lists or trees, but found {ListEntry.Quote(first)}",
                (ListFormat.Berkeley, ListFormat.Trees) or (null, _) or (_, null) => null,
                _ => wanted == found ? null : $"this looks like '--from {NameOf(found)}', not '--from {NameOf(wanted)}'",
            };
        return fault is null ? (wanted ?? found)!.Value : throw new BadInputException(lines.File, offset + 1, fault);
    }

    private static string NameOf(ListFormat? format) => $"{format}".ToLowerInvariant();

    private static ListFormat? Detect(LineCursor lines, int offset, string first)
    {
        if (first[0] != '(')
        {
            return first[0] == '{' ? ListFormat.Json
                : BerkeleyLayout.IsScored(first) ? ListFormat.Berkeley
                : BllipLayout.CountOf(first) is not null ? ListFormat.Bllip
                : StanfordLayout.IsScoreLine(first) ? ListFormat.Stanford
                : null;
        }

        // The line after the first tree decides.
        var next = offset + 1;
        for (var open = LineCursor.Opened(first); next < LookAhead && lines.Peek(next) is { } line; next++)
        {
            if (StanfordLayout.IsScoreLine(line))
            {
                return ListFormat.Stanford;
            }

            if (open <= 0 && line is not "")
            {
                return next == offset + 1 && AreRivals(first, line) ? ListFormat.Berkeley : ListFormat.Trees;
            }

            open += LineCursor.Opened(line);
        }

        return ListFormat.Trees;
    }

    /// <summary>Two trees of the same words under Berkeley's root are from a list that was printed without scores.</summary>
    private static bool AreRivals(string first, string second)
    {
        var entry = new EntryBuilder("", 0);
        entry.Add(0, first, 0);
        entry.Add(0, second, 0);
        return first.StartsWith("( (", StringComparison.Ordinal) && first != second && entry.Build().Trees.Count == 2;
    }

    private static IEnumerable<ListEntry> ReadTrees(LineCursor lines)
    {
        var oneTreeALine = true;
        while ((oneTreeALine ? lines.Peek() : lines.SkipEmpty()) is { } line)
        {
            var (start, text) = (lines.Number, lines.TakeTree());
            if (StanfordLayout.IsScoreLine(line))
            {
                throw new BadInputException(lines.File, start, "this is an n-best list, not a plain tree; use '--from stanford'");
            }

            var entry = new EntryBuilder(lines.File, start);
            if (line is not "")
            {
                entry.Add(start, text, 0);
            }

            oneTreeALine &= lines.Number == start + 1;
            yield return entry.Build() with { IsBlank = line is "" };
        }
    }
}
