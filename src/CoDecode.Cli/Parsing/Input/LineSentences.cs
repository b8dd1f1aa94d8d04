using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Input;

/// <summary>Reads a sentence from each line.</summary>
internal static class LineSentences
{
    public static IEnumerable<SentenceInput> Read(TextReader reader, bool tagged, SentenceInput template)
    {
        var number = 0L;
        foreach (var line in Lines.Read(reader))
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
}
