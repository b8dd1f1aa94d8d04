using System.Text;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing.Input;

internal static class Lines
{
    /// <summary>Unlike <see cref="TextReader.ReadLine"/>, keeps no more of a line than shows it to be too long.</summary>
    public static IEnumerable<string> Read(TextReader reader)
    {
        var line = new StringBuilder();
        for (int c, previous = -1; (c = reader.Read()) >= 0; previous = c)
        {
            if (c == '\r' || (c == '\n' && previous != '\r'))
            {
                yield return line.ToString();
                line.Clear();
            }
            else if (c != '\n' && line.Length <= Limits.SentenceCharacters)
            {
                line.Append((char)c);
            }
        }

        if (line.Length > 0)
        {
            yield return line.ToString();
        }
    }
}
