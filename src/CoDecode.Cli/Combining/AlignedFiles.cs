using System.Text;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Combining;

/// <summary>Reads files of the same sentences side by side, a sentence at a time.</summary>
internal sealed class AlignedFiles(Encoding? encoding, double beta)
{
    private const int LongestQuote = 40;

    /// <summary>Whether a malformed sentence was reported and passed over.</summary>
    public bool HadFaults { get; private set; }

    /// <summary>Each file's version of each sentence; null where it is malformed.</summary>
    /// <exception cref="BadInputException">The files do not line up.</exception>
    public IEnumerable<DependencySentence?[]> Read(IReadOnlyList<string> paths)
    {
        var files = paths.Select(path => new NBestLists(beta, Report).Fuse(Entries(path)).GetEnumerator()).ToList();
        try
        {
            for (var number = 1; ; number++)
            {
                var entries = files.ConvertAll(file => file.MoveNext() ? file.Current : null);
                if (entries.Find(entry => entry is not null) is not { } some)
                {
                    yield break;
                }

                entries.FindAll(entry => entry?.Fault is not null).ForEach(entry => Report(entry!.Fault!));
                var fault = entries.IndexOf(null) is >= 0 and var ended
                    ? $"{TextInput.NameOf(paths[ended])} has ended, but {some.File} goes on at line {some.Line}"
                    : FindDifference([.. entries.OfType<ConlluEntry>().Where(entry => entry.Sentence is not null)]);
                yield return fault is null
                    ? [.. entries.Select(entry => entry!.Sentence)]
                    : throw new BadInputException($"the files do not line up at sentence {number}{IdOf(some)}: {fault}");
            }
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static string IdOf(ConlluEntry entry) =>
        entry.Sentence?.Comments.FirstOrDefault(comment => comment.StartsWith("# sent_id", StringComparison.Ordinal)) is { } id
            ? $" ({Shorten(id[2..])})"
            : "";

    private static string Shorten(string text) => text.Length <= LongestQuote ? text : $"{text[..LongestQuote]}…";

    private static string? FindDifference(ConlluEntry[] entries)
    {
        var forms = Array.ConvertAll(entries, entry => entry.Sentence!.Words.Select(row => row.Form).ToArray());
        var other = Array.FindIndex(forms, words => !words.SequenceEqual(forms[0]));
        if (other < 0)
        {
            return null;
        }

        var word = forms[0].CommonPrefixLength(forms[other]);
        string Show(int file) => (word < forms[file].Length ? $"'{Shorten(forms[file][word])}'" : "missing")
            + $" in {entries[file].File} (the sentence at line {entries[file].Line})";
        return $"word {word + 1} is {Show(0)} but {Show(other)}";
    }

    private IEnumerable<ConlluEntry> Entries(string path)
    {
        using var reader = TextInput.Open(path, encoding, Terminal.Note);
        foreach (var entry in ConlluReader.Entries(reader, TextInput.NameOf(path), headsRequired: true, Terminal.Note))
        {
            yield return entry;
        }
    }

    private void Report(BadInputException fault)
    {
        HadFaults = true;
        Terminal.Note($"error: {fault.Message}");
    }
}
