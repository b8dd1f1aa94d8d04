using System.Globalization;
using System.Text.RegularExpressions;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Input;

/// <summary>Reads required and forbidden spans, such as <c>+0-3:NP -2-5</c>, from a line for each sentence.</summary>
internal static partial class ConstraintLines
{
    private const int QuotedCharacters = 40;

    /// <summary>A bad or missing line costs only its sentence. Empty lines at the end of either file need no partner.</summary>
    /// <exception cref="BadInputException">Constraints are left over after the last sentence.</exception>
    public static IEnumerable<SentenceInput> Attach(IEnumerable<SentenceInput> sentences, TextReader reader, string file)
    {
        using var lines = Lines.Read(reader).GetEnumerator();
        var (count, number) = (0L, 0L);
        foreach (var sentence in sentences)
        {
            count++;
            if (lines.MoveNext())
            {
                number++;
                yield return sentence.Refusal is null ? Constrain(sentence, lines.Current, $"{file}: line {number}") : sentence;
            }
            else
            {
                yield return sentence.Words.Count == 0
                    ? sentence
                    : Refuse(sentence, $"{file}: line {count} is missing; each sentence needs a line, which may be empty");
            }
        }

        while (lines.MoveNext())
        {
            number++;
            if (SentenceLine.Tokens(lines.Current).Length > 0)
            {
                throw new BadInputException($"{file}: line {number}: the input has no sentence {number}, only {count}");
            }
        }
    }

    private static SentenceInput Constrain(SentenceInput sentence, string line, string place)
    {
        if (line.Length > Limits.SentenceCharacters)
        {
            return Refuse(sentence, $"{place}: the line has more than {Limits.SentenceCharacters} characters");
        }

        List<SpanConstraint> required = [], forbidden = [];
        foreach (var item in SentenceLine.Tokens(line))
        {
            if (Item().Match(item) is not { Success: true, Groups: var parts })
            {
                var quoted = item.Length > QuotedCharacters ? $"{item[..QuotedCharacters]}…" : item;
                return Refuse(
                    sentence, $"{place}: '{quoted}' is not a constraint such as +0-3:NP (required) or -2-5 (forbidden)");
            }

            var label = parts["label"].Success ? parts["label"].Value : null;
            (item[0] == '+' ? required : forbidden).Add(new SpanConstraint(Number(parts["start"]), Number(parts["end"]), label));
        }

        var constrained = sentence with { Required = required, Forbidden = forbidden };
        return Admission.FindConstraintFault(constrained) is { } fault ? Refuse(sentence, $"{place}: {fault}") : constrained;
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static SentenceInput Refuse(SentenceInput sentence, string message) =>
        sentence with { Refusal = new Refusal(Outcome.Malformed, message) };

    /// <summary>Editors turn hyphens into en dashes and minus signs.</summary>
    [GeneratedRegex(@"^[-+\u2013\u2212](?<start>[0-9]{1,9})[-\u2013\u2212](?<end>[0-9]{1,9})(:(?<label>.+))?$")]
    private static partial Regex Item();
}
