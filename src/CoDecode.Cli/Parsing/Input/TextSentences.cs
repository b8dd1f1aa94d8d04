using System.Text;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing.Input;

/// <summary>Finds the sentences of running text a paragraph at a time, so that any text takes little memory.</summary>
internal sealed class TextSentences(IParser parser, SentenceInput template)
{
    /// <summary>A longer paragraph is split in instalments. This holds more than two sentences of the greatest size.</summary>
    private const int PieceCharacters = (2 * Limits.SentenceCharacters) + 20_000;

    /// <summary>An instalment may end inside a word, which can move the sentence break before it.</summary>
    private const int UncertainSentences = 2;

    private readonly StringBuilder _piece = new();
    private long _offset;
    private long _line = 1;
    private long _count;

    public IEnumerable<SentenceInput> Read(TextReader reader)
    {
        var lineIsBlank = false;
        for (int next; (next = reader.Read()) >= 0;)
        {
            var c = (char)next;
            _piece.Append(c);
            var endsParagraph = c == '\n' && lineIsBlank;
            lineIsBlank = c == '\n' || (lineIsBlank && c is ' ' or '\t' or '\r');
            if (endsParagraph || (_piece.Length >= PieceCharacters && !char.IsHighSurrogate(c)))
            {
                foreach (var sentence in TakeSentences(whole: endsParagraph))
                {
                    yield return sentence;
                }
            }
        }

        foreach (var sentence in TakeSentences(whole: true))
        {
            yield return sentence;
        }
    }

    private List<SentenceInput> TakeSentences(bool whole)
    {
        var text = _piece.ToString();
        var source = new SourceText(text, _offset);
        var found = string.IsNullOrWhiteSpace(text) ? [] : parser.Split(text);
        var certain = whole || found.Count <= 1 ? found.Count : Math.Max(1, found.Count - UncertainSentences);
        var sentences = new List<SentenceInput>();
        var position = 0;
        foreach (var tokens in found.Take(certain))
        {
            AdvanceTo(tokens[0].Start);
            sentences.Add(source.Fill(template with { Id = $"{++_count}", Line = _line }, tokens));
        }

        var taken = certain < found.Count ? found[certain][0].Start : source.CodePoints;
        AdvanceTo(taken);
        _piece.Remove(0, position);
        _offset += taken;
        return sentences;

        void AdvanceTo(int codePoint)
        {
            _line += text.AsSpan(position..source.IndexOf(codePoint)).Count('\n');
            position = source.IndexOf(codePoint);
        }
    }
}
