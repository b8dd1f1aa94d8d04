using System.Text;

namespace CoDecode.Treebanks.Scoring;

/// <summary>The sentences of a file or folder to score. A malformed tree keeps its place, so that the rest stay aligned.</summary>
/// <param name="Name">What messages call the file or folder.</param>
/// <param name="Sentences">The sentences in order.</param>
public sealed record BracketingFile(string Name, IReadOnlyList<Bracketing> Sentences)
{
    /// <summary>Reads a file, a folder or standard input (<c>-</c>), in whatever dialect it is.</summary>
    /// <param name="path">Where the trees are.</param>
    /// <param name="encoding">For files that are not Unicode: a parser's UTF-8 is often scored against an older treebank.</param>
    /// <param name="note">Is told what was guessed or passed over.</param>
    public static BracketingFile Read(string path, Encoding? encoding, Action<string>? note)
    {
        var files = path != TextInput.StandardInput && Directory.Exists(path)
            ? TreebankFolder.List(path, new TreebankOptions { Encoding = encoding, Note = note })
            : [path];
        return new BracketingFile(
            TextInput.NameOf(path),
            [.. files.SelectMany(file => BracketingReader.Read(ReadLines(file, encoding, note), TextInput.NameOf(file), note))]);
    }

    private static List<string> ReadLines(string path, Encoding? encoding, Action<string>? note)
    {
        // A pipe can be read only once, and the bytes may have to be decoded twice.
        using var bytes = new MemoryStream();
        using (var source = path == TextInput.StandardInput ? Console.OpenStandardInput() : OpenFile(path))
        {
            source.CopyTo(bytes);
        }

        var fallback = encoding ?? (TreeFiles.IsChineseTreebank(path) ? Encodings.Find("gb18030") : null);
        try
        {
            return Decode(null);
        }
        catch (BadInputException) when (fallback is not null)
        {
            return Decode(fallback);
        }

        List<string> Decode(Encoding? attempt)
        {
            using var reader = TextInput.Open(new MemoryStream(bytes.ToArray()), TextInput.NameOf(path), attempt, note);
            var lines = new List<string>();
            while (reader.ReadLine() is { } line)
            {
                lines.Add(line);
            }

            return lines;
        }
    }

    private static FileStream OpenFile(string path) =>
        File.Exists(path) ? File.OpenRead(path) : throw new BadInputException($"{path}: no such file or folder");
}
