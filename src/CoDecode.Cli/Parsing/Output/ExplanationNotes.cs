using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing.Output;

/// <summary>Explanations for people to read. Phrases are spelled as constraints are, so that they can be copied.</summary>
internal static class ExplanationNotes
{
    /// <summary>Prints a note for each member whose tree its peers changed.</summary>
    public static void Print(SentenceResult result, string inputName)
    {
        foreach (var member in result.Members)
        {
            if (member.Explanation is not { } explanation || explanation.Added.Count + explanation.Removed.Count == 0)
            {
                continue;
            }

            var ofTree = Confidences(explanation.ConfidenceAlone, member.Trees[0].Confidence);
            string[] lines =
            [
                $"{inputName}: line {result.Input.Line}: the peers changed the tree of '{member.Name}' ({ofTree})",
                .. explanation.Added.Select(change => Describe('+', change, result.Input)),
                .. explanation.Removed.Select(change => Describe('-', change, result.Input)),
            ];
            Terminal.Note(string.Join(Environment.NewLine, lines));
        }
    }

    /// <summary>The phrase's words in the input's own characters.</summary>
    public static IEnumerable<string> WordsOf(ChangedPhrase change, SentenceInput input) =>
        (input.Origins?.Select(origin => origin.Text) ?? input.Words).Take(change.Phrase.Start..change.Phrase.End);

    private static string Describe(char sign, ChangedPhrase change, SentenceInput input)
    {
        var (label, start, end) = change.Phrase;
        var words = string.Join(' ', WordsOf(change, input));
        return $"  {sign}{start}-{end}:{label} ({Confidences(change.Alone, change.Together)}) {words}";
    }

    private static string Confidences(float? alone, float? together) => (alone, together) switch
    {
        (null, _) => FormattableString.Invariant($"together {together:F2}"),
        (_, null) => FormattableString.Invariant($"alone {alone:F2}"),
        _ => FormattableString.Invariant($"alone {alone:F2}, together {together:F2}"),
    };
}
