using System.Text;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Input;

/// <summary>Reads a sentence from each line.</summary>
internal static class LineSentences
{
    public static IEnumerable<SentenceInput> Read(TextReader reader, bool tagged, SentenceInput template)
    {
        var number = 0L;
        foreach (var line in ReadLines(reader))
        {
            number++;
            var input = template with { Id = $"{number}", Line = number };
            yield return line.Length > Limits.SentenceCharacters ? Admission.Oversized(input)
                : tagged ? ReadTagged(line, input)
                : input with { Words = SentenceLine.Tokens(line) };
        }
    }

    private static SentenceInput ReadTagged(string line, SentenceInput input)
    {
        try
        {
            var (words, tags) = SentenceLine.Tagged(line);
            return input with { Words = words, Tags = tags };
        }
        catch (FormatException error)
        {
            return input with { Words = SentenceLine.Tokens(line), Refusal = new Refusal(Outcome.Malformed, error.Message) };
        }
    }

    /// <summary>Unlike <see cref="TextReader.ReadLine"/>, keeps no more of a line than shows it to be too long.</summary>
    private static IEnumerable<string> ReadLines(TextReader reader)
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
