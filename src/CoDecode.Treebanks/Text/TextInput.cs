using System.Text;

namespace CoDecode.Treebanks;

/// <summary>The one place where a user's bytes become text.</summary>
public static class TextInput
{
    public const string StandardInput = "-";

    /// <summary>
    /// Opens a file, or standard input for <c>-</c>, gzipped or not. A byte-order mark decides the encoding, then
    /// <paramref name="encoding"/>; else it is UTF-16 where the bytes show that, or UTF-8. Reading a line that does not
    /// decode throws <see cref="BadInputException"/>. Nothing beyond the line asked for is ever waited for.
    /// </summary>
    public static TextReader Open(string path, Encoding? encoding, Action<string>? note) =>
        Open(PeekedPipe.Take(path) ?? OpenBytes(path), NameOf(path), encoding, note);

    /// <summary>What messages call a path.</summary>
    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    internal static TextReader Open(Stream stream, string name, Encoding? encoding, Action<string>? note) =>
        new DecodingReader(new UnpackingStream(stream), name, encoding, note);

    /// <summary>Opens the text for a look at its start. The next reader gets all of it, even from a pipe.</summary>
    internal static TextReader Peek(string path, Encoding? encoding) =>
        Open(PeekedPipe.Peek(path, OpenBytes), NameOf(path), encoding, note: null);

    private static Stream OpenBytes(string path) => path == StandardInput ? Console.OpenStandardInput() : OpenFile(path);

    private static FileStream OpenFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{path}: this is a folder, not a file");
        }

        return File.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
            : throw new BadInputException($"{path}: no such file or folder");
    }
}
