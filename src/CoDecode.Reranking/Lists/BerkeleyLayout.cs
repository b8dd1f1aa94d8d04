namespace CoDecode.Reranking.Lists;

/// <summary>Every empty line ends a list, so two in a row hold a failed sentence between them.</summary>
internal static class BerkeleyLayout
{
    public static IEnumerable<ListEntry> Read(LineCursor lines, double toNatural, Action<string>? note)
    {
        while (lines.Peek() is { } first)
        {
            var entry = new EntryBuilder(lines.File, lines.Number);
            if (EntryBuilder.IsFailureMarker(first))
            {
                lines.Take();
            }
            else
            {
                while (lines.Peek() is { Length: > 0 } line)
                {
                    if (line[0] == '(' && !EntryBuilder.IsFailureMarker(line))
                    {
                        note?.Invoke($"warning: {lines.File}: line {lines.Number}: trees without scores weigh the same");
                        note = null;
                    }

                    Add(entry, lines.Number, lines.Take(), toNatural);
                }
            }

            if (lines.Peek() is "")
            {
                lines.Take();
            }

            yield return entry.Build();
        }
    }

    /// <summary>Whether a line is a tree after a score.</summary>
    public static bool IsScored(string line) =>
        line.IndexOf('(') is > 0 and var start && EntryBuilder.ParseScore(line[..start]) is not null;

    /// <summary>Whether a line is from <c>parse --member all</c>, which starts with the member's name.</summary>
    public static bool IsNamed(string line) => line.Split('\t', 2) is [_, var rest] && IsScored(rest);

    private static void Add(EntryBuilder entry, int number, string line, double toNatural)
    {
        var start = line.IndexOf('(');
        if ((start < 0 ? null : start == 0 ? 0 : EntryBuilder.ParseScore(line[..start])) is { } score)
        {
            entry.Add(number, line[start..], score * toNatural);
        }
        else
        {
            entry.Reject(number, $"expected a score, a tab and a tree, but found {ListEntry.Quote(line)}");
        }
    }
}
