using System.Globalization;
using CoDecode.Reranking.Lists;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Fusing;

/// <summary>Reads files of the same sentences side by side, a sentence at a time, and reports malformed records.</summary>
internal sealed class AlignedLists
{
    /// <summary>Whether a malformed record was reported.</summary>
    public bool HadFaults { get; private set; }

    /// <summary>Each file's entry for each sentence.</summary>
    /// <exception cref="BadInputException">The files do not line up.</exception>
    public IEnumerable<ListEntry[]> Read(IReadOnlyList<(string Name, IEnumerable<ListEntry> Entries)> sources)
    {
        var files = sources.Select(source => source.Entries.GetEnumerator()).ToList();
        try
        {
            for (var number = 1; ; number++)
            {
                var entries = files.ConvertAll(file => file.MoveNext() ? file.Current : null);
                if (entries.TrueForAll(entry => entry is null))
                {
                    yield break;
                }

                entries.FindAll(entry => entry?.Fault is not null).ForEach(entry => Report(entry!.Fault!));
                var ended = entries.IndexOf(null);

                // Spare empty lines at the end of one file are no sentences.
                var fault = ended < 0 ? FindDifference([.. entries.OfType<ListEntry>().Where(entry => entry.Words.Count > 0)])
                    : entries.Find(entry => entry is { Words.Count: > 0 }) is { } extra
                        ? $"{sources[ended].Name} has ended, but {extra.File} goes on{LineOf(extra, " at line {0}")}"
                        : null;
                if (fault is not null)
                {
                    throw new BadInputException($"the files do not line up at sentence {number}: {fault}");
                }

                if (ended < 0)
                {
                    yield return [.. entries.OfType<ListEntry>()];
                }
            }
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Parsers differ in which characters they escape, so <c>-LSB-</c> and <c>[</c> are one word.</summary>
    private static string? FindDifference(ListEntry[] entries)
    {
        var words = Array.ConvertAll(entries, entry => entry.Words.Select(Escaping.Unescape).ToArray());
        var other = Array.FindIndex(words, some => !some.SequenceEqual(words[0]));
        if (other < 0)
        {
            return null;
        }

        var at = words[0].CommonPrefixLength(words[other]);
        return $"word {at + 1} is {Show(entries[0], at)} but {Show(entries[other], at)}";
    }

    private static string Show(ListEntry entry, int word) =>
        $"{(word < entry.Words.Count ? ListEntry.Quote(entry.Words[word]) : "missing")} in {entry.File}"
        + LineOf(entry, " (line {0})");

    /// <summary>An entry that was made from a tree has no line.</summary>
    private static string LineOf(ListEntry entry, string format) =>
        entry.Line == 0 ? "" : string.Format(CultureInfo.InvariantCulture, format, entry.Line);

    private void Report(BadInputException fault)
    {
        HadFaults = true;
        Terminal.Note($"error: {fault.Message}");
    }
}
