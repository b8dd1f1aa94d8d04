using System.Text;

namespace CoDecode.Treebanks.Scoring;

/// <summary>
/// Decodes the files of one evaluation. A parser's UTF-8 is often scored against a treebank in an older encoding,
/// so the user's encoding applies only to the files that are not Unicode.
/// </summary>
internal static class ScoringInput
{
    public static List<string> ReadLines(string path, Encoding? encoding, Action<string>? note)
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

    private static FileStream OpenFile(string path) => File.Exists(path)
        ? File.OpenRead(path)
        : throw new BadInputException(
            Directory.Exists(path) ? $"{path}: this is a folder, not a file" : $"{path}: no such file or folder");
}
