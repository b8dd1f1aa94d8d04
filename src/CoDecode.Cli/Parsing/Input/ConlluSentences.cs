using System.Globalization;
using System.Text.RegularExpressions;
using CoDecode.Cli.Parsing.Output;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Parsing.Input;

/// <summary>Reads CoNLL-U or CoNLL-X. Each sentence keeps its rows, for the output to pass through.</summary>
internal static partial class ConlluSentences
{
    private const string Empty = DependencyRow.Empty;

    public static IEnumerable<SentenceInput> Read(TextReader reader, string name, bool retag, SentenceInput template)
    {
        using var recorder = new LineRecorder(reader);
        var count = 0L;
        foreach (var entry in ConlluReader.Entries(recorder, name, headsRequired: false, Terminal.Note))
        {
            var input = template with { Id = $"{++count}", Line = entry.Line };
            var lines = recorder.TakeSentence();
            yield return entry.Sentence is { } sentence
                ? Fill(input, retag ? Untagged(sentence) : sentence, retag)
                : Refuse(Fill(input, Salvage(lines), retag), entry);
        }
    }

    private static SentenceInput Fill(SentenceInput input, DependencySentence sentence, bool retag)
    {
        Token[] tokens = [.. sentence.Words.Select(row => row.ToToken())];
        var isTagged = !retag && tokens.All(token => token.Tag != Empty);
        return input with
        {
            Words = Array.ConvertAll(tokens, token => token.Word),
            Tags = isTagged ? Array.ConvertAll(tokens, token => token.Tag) : null,
            Features = isTagged && tokens.Any(token => token.Features != "") ? Array.ConvertAll(tokens, t => t.Features) : null,
            Conllu = sentence,
        };
    }

    private static DependencySentence Untagged(DependencySentence sentence) =>
        sentence with { Rows = [.. sentence.Rows.Select(row => row.IsWord ? row with { Upos = Empty, Feats = Empty } : row)] };

    /// <summary>The comments and words of a malformed sentence, so that its record is recognisable and well-formed.</summary>
    private static DependencySentence Salvage(List<string> lines) => new(
        lines.FindAll(IsComment),
        [
            .. lines.Select(line => WordRow().Match(line)).Where(row => row.Success)
                .Select((row, word) => ConlluRecords.BareRow(word, row.Groups["form"].Value)),
        ]);

    /// <summary>The fault's line takes the place of the sentence's, so that the message names one line.</summary>
    private static SentenceInput Refuse(SentenceInput input, ConlluEntry entry)
    {
        var message = entry.Fault!.Message;
        if (PlacedCause().Match(message[entry.File.Length..]) is { Success: true, Groups: var parts })
        {
            input = input with { Line = long.Parse(parts["line"].ValueSpan, CultureInfo.InvariantCulture) };
            message = parts["cause"].Value;
        }

        return input with { Refusal = new Refusal(Outcome.Malformed, message) };
    }

    private static bool IsComment(string line) => line.StartsWith('#');

    [GeneratedRegex(@"^[0-9]+(\t(?<form>[^\t]+)| +(?<form>\S+))")]
    private static partial Regex WordRow();

    [GeneratedRegex("^: line (?<line>[0-9]+): (?<cause>.*)", RegexOptions.Singleline)]
    private static partial Regex PlacedCause();

    /// <summary>Remembers the lines that are read through it.</summary>
    private sealed class LineRecorder(TextReader reader) : TextReader
    {
        private readonly List<string> _lines = [];
        private bool _isBetweenSentences;
        private long _characters;

        public override string? ReadLine()
        {
            var line = ConlluReader.ReadLine(reader);
            _isBetweenSentences = string.IsNullOrWhiteSpace(line);
            if (!_isBetweenSentences)
            {
                // Of a sentence past the limit only the latest further line is kept, which may start the next.
                if (_characters > ConlluReader.MaxCharacters)
                {
                    _lines.RemoveAt(_lines.Count - 1);
                }

                _lines.Add(line!.TrimStart());
                _characters += line.Length;
            }

            return line;
        }

        /// <summary>Where no blank line ended the sentence, the last row and its comments belong to the next.</summary>
        public List<string> TakeSentence()
        {
            var count = _isBetweenSentences ? _lines.Count : _lines[..^1].FindLastIndex(line => !IsComment(line)) + 1;
            var taken = _lines[..count];
            _lines.RemoveRange(0, count);
            _characters = _lines.Sum(line => (long)line.Length);
            return taken;
        }
    }
}
