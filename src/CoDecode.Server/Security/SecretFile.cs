using CoDecode.Treebanks;

namespace CoDecode.Server.Security;

/// <summary>Reads the small text files that hold credentials. No message quotes their contents.</summary>
internal static class SecretFile
{
    private const int MaxCharacters = 1 << 20;

    public static string Read(string path)
    {
        try
        {
            using var reader = new StreamReader(path, detectEncodingFromByteOrderMarks: true);
            var (text, piece) = (new System.Text.StringBuilder(), new char[4096]);
            while (text.Length <= MaxCharacters && reader.Read(piece) is > 0 and var count)
            {
                text.Append(piece, 0, count);
            }

            return text.Length <= MaxCharacters ? text.ToString() : throw new BadInputException($"{path}: larger than 1 MB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "a folder, not a file" : File.Exists(path) ? error.Message : "no such file";
            throw new BadInputException($"{path}: {cause}", error);
        }
    }
}
