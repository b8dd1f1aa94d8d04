using System.Globalization;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Members.Latent.Words;

/// <summary>The analyses that words can have, from outside the treebank.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Analyses">Each with a positive count or weight.</param>
public sealed record ExternalLexicon(string Name, IReadOnlyList<(Token Token, double Count)> Analyses)
{
    /// <summary>
    /// Reads lines of a word, a tag and an optional count, between tabs or else spaces. Morphology follows the tag as it does in
    /// a treebank: <c>no##Case=nf|Num=et##</c>.
    /// </summary>
    public static ExternalLexicon Read(string path, Encoding? encoding, Action<string>? note)
    {
        var (name, number) = (TextInput.NameOf(path), 0);
        List<(Token, double)> analyses = [];
        using var reader = TextInput.Open(path, encoding, note);
        while (reader.ReadLine()?.Trim() is { } line)
        {
            number++;
            var separator = line.Contains('\t') ? '\t' : ' ';
            var fields = line.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            if (fields.Length == 0)
            {
                continue;
            }

            if (fields.Length is not (2 or 3))
            {
                throw new BadInputException(
                    name, number, $"expected a word, a tag and perhaps a count, but found {fields.Length} field(s)");
            }

            var count = 1.0;
            if (fields.Length == 3
                && !(double.TryParse(fields[2], NumberStyles.Float, CultureInfo.InvariantCulture, out count)
                    && count is >= 0 and <= 1e15))
            {
                throw new BadInputException(name, number, "the third field must be a count from 0 to 1e15, such as 12 or 0.5");
            }

            var (tag, features) = fields[1].Split("##") is [{ Length: > 0 } main, var rest, ..] ? (main, rest) : (fields[1], "");
            if (count > 0)
            {
                analyses.Add((new Token(fields[0], tag, features), count));
            }
        }

        return analyses.Count > 0 ? new(name, analyses) : throw new BadInputException($"{name}: this lexicon has no words");
    }
}
