namespace CoDecode.Treebanks.Conllu;

/// <summary>Reads CoNLL-U and CoNLL-X, which have their words, tags, heads and relations in the same columns.</summary>
public static class ConlluReader
{
    /// <summary>The most characters of a sentence, counting its comments and one for each line's end.</summary>
    public const int MaxCharacters = 4_000_000;

    /// <summary>Whether a file, a folder or a pipe holds dependencies rather than bracketed trees. Nothing is used up.</summary>
    public static bool Looks(string path) =>
        path != TextInput.StandardInput && Directory.Exists(path) ? ConlluFiles.IsFolder(path) : ConlluFiles.IsFile(path);

    /// <summary>Reads a file, a folder or standard input (<c>-</c>) lazily. Every sentence is a dependency tree.</summary>
    /// <exception cref="BadInputException">Something is malformed and the options have no error handler.</exception>
    public static IEnumerable<DependencySentence> Read(string path, TreebankOptions options) => Read(path, options, true);

    /// <summary>As <see cref="Read(string, TreebankOptions)"/>; unless heads are required, a word's may be <c>_</c>.</summary>
    public static IEnumerable<DependencySentence> Read(string path, TreebankOptions options, bool headsRequired)
    {
        var name = TextInput.NameOf(path);
        var isFolder = path != TextInput.StandardInput && Directory.Exists(path);
        var files = isFolder ? ConlluFiles.List(path) : [path];
        if (files.Count == 0)
        {
            Report(new BadInputException($"{path}: this folder holds no CoNLL-U or CoNLL-X files"), options);
        }

        var count = 0;
        foreach (var file in files)
        {
            foreach (var sentence in Sound(ReadFile(file, options, headsRequired), TextInput.NameOf(file), options))
            {
                count++;
                yield return sentence;
            }
        }

        var source = isFolder ? $"{TreeFileReader.Count(files.Count, "file")} in {name}" : name;
        options.Note?.Invoke($"read {TreeFileReader.Count(count, "sentence")} from {source} (dependencies)");
    }

    /// <summary>Reads sentences to be parsed, whose heads may be missing. Errors are reported in their turn.</summary>
    /// <exception cref="BadInputException">Something is malformed and the options have no error handler.</exception>
    public static IEnumerable<DependencySentence> Read(TextReader reader, string name, TreebankOptions options) =>
        Sound(Entries(reader, name, headsRequired: false, options.Note), name, options);

    /// <summary>An entry for every sentence, malformed or not. Nothing beyond a sentence's blank line is waited for.</summary>
    /// <exception cref="BadInputException">The text does not decode.</exception>
    public static IEnumerable<ConlluEntry> Entries(TextReader reader, string name, bool headsRequired, Action<string>? note) =>
        ConlluScanner.Scan(ConlluFiles.LinesOf(reader), name, headsRequired, note);

    /// <summary>Of a line from <see cref="TextInput"/>, keeps no more than shows its sentence to be too long.</summary>
    public static string? ReadLine(TextReader reader) =>
        reader is DecodingReader decoding ? decoding.ReadLine(MaxCharacters) : reader.ReadLine();

    private static IEnumerable<ConlluEntry> ReadFile(string path, TreebankOptions options, bool headsRequired)
    {
        using var reader = TextInput.Open(path, options.Encoding, options.Note);
        foreach (var entry in Entries(reader, TextInput.NameOf(path), headsRequired, options.Note))
        {
            yield return entry;
        }
    }

    private static IEnumerable<DependencySentence> Sound(IEnumerable<ConlluEntry> entries, string name, TreebankOptions options)
    {
        using var steps = entries.GetEnumerator();
        while (Advance())
        {
            if (steps.Current.Sentence is { } sentence)
            {
                yield return sentence;
            }
            else
            {
                Report(steps.Current.Fault!, options);
            }
        }

        bool Advance()
        {
            try
            {
                return steps.MoveNext();
            }
            catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
            {
                Report(error as BadInputException ?? new BadInputException($"{name}: {error.Message}", error), options);
                return false;
            }
        }
    }

    private static void Report(BadInputException error, TreebankOptions options) => (options.OnError ?? throw error)(error);
}
