using System.Globalization;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Clusters;

/// <summary>Reads lines of a bit string, a word and perhaps a count. Only tabs part them, unless a line has none.</summary>
internal sealed class PathsReader(string name, Action<string>? note)
{
    private const string Layout = "a line of a paths file is a bit string, a tab, a word, and perhaps a tab and a count";
    private const int ExcerptLength = 40;

    // Millions of words share a few thousand paths.
    private readonly HashSet<string> _paths = [];
    private int _line;

    public List<ClusterEntry> Read(TextReader reader)
    {
        var entries = new List<ClusterEntry>();
        int wordless = 0, firstWordless = 0;
        while (reader.ReadLine() is { } line)
        {
            _line++;

            // Concatenated files have byte-order marks inside, and DOS ends a file with Ctrl+Z.
            var text = line.AsSpan().TrimStart("\uFEFF\u001A \t").TrimEnd(" \t");
            if (text.IsEmpty)
            {
                continue;
            }

            var entry = Parse(text);
            if (entry.Word.Length > 0)
            {
                entries.Add(entry);
            }
            else if (wordless++ == 0)
            {
                firstWordless = _line;
            }
        }

        if (entries.Count == 0)
        {
            throw new BadInputException($"{name}: there are no words in it; {Layout}");
        }

        if (wordless > 0)
        {
            note?.Invoke($"warning: {name}: line {firstWordless}: skipped a line without a word ({wordless} in all)");
        }

        WarnOfNestedPaths();
        return entries;
    }

    private static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= ExcerptLength ? $"'{text}'" : $"'{text[..ExcerptLength]}…'";

    private static ReadOnlySpan<char> TakeField(ref ReadOnlySpan<char> rest, char separator)
    {
        var end = rest.IndexOf(separator);
        var field = end < 0 ? rest : rest[..end];
        rest = end < 0 ? [] : rest[(end + 1)..].TrimStart(' ');
        return field.TrimEnd(' ');
    }

    private ClusterEntry Parse(ReadOnlySpan<char> rest)
    {
        var separator = rest.Contains('\t') ? '\t' : ' ';
        var path = TakeField(ref rest, separator);
        if (path.ContainsAnyExcept('0', '1'))
        {
            throw new BadInputException(name, _line, $"{Quote(path)} is not a bit string; {Layout}");
        }

        if (rest.IsEmpty)
        {
            throw new BadInputException(name, _line, $"nothing follows the bit string; {Layout}");
        }

        var word = TakeField(ref rest, separator);
        var count = 0L;
        if (!rest.IsEmpty && !long.TryParse(rest, NumberStyles.None, CultureInfo.InvariantCulture, out count))
        {
            throw new BadInputException(name, _line, $"{Quote(rest)} is not a count in plain digits; {Layout}");
        }

        var known = _paths.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!known.TryGetValue(path, out var shared))
        {
            _paths.Add(shared = path.ToString());
        }

        return new ClusterEntry(word.ToString(), shared, count);
    }

    /// <summary>Words are at the leaves, so no path starts another, until a spreadsheet takes the paths for numbers.</summary>
    private void WarnOfNestedPaths()
    {
        var sorted = _paths.Order(StringComparer.Ordinal).ToArray();
        for (var i = 1; i < sorted.Length; i++)
        {
            if (sorted[i].StartsWith(sorted[i - 1], StringComparison.Ordinal))
            {
                note?.Invoke(
                    $"warning: {name}: the path {Quote(sorted[i - 1])} is the start of {Quote(sorted[i])}, so the clusters are "
                    + "not the leaves of one tree; a spreadsheet may have dropped leading zeros");
                return;
            }
        }
    }
}
