using System.Text;
using System.Text.Unicode;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Remote;

/// <summary>Has the server split a text, in overlapping windows if the whole is over its --max-message-bytes.</summary>
internal sealed class RemoteTokenizer(ServerLink link)
{
    /// <summary>What a request adds to its text: a tag and a length.</summary>
    private const int FramingBytes = 4;

    /// <summary>A window may end inside a word, which can move the sentence break before it.</summary>
    private const int UncertainSentences = 2;

    private int _maxTextBytes = int.MaxValue;

    public async Task<IReadOnlyList<IReadOnlyList<TextToken>>> SplitAsync(string text)
    {
        var source = new SourceText(text);
        List<List<TextToken>> sentences = [];
        var isOpen = false;
        for (var from = 0; ;)
        {
            var rest = text[source.IndexOf(from)..];
            var (window, found) = await SplitStartAsync(rest, from);
            var next = from + new SourceText(window).CodePoints;
            var (continues, isLast) = (isOpen, window.Length == rest.Length);
            if (!isLast && found.Count > 1)
            {
                var certain = Math.Max(1, found.Count - UncertainSentences);
                (next, found, isOpen) = (found[certain][0].Start, found[..certain], false);
            }
            else if (!isLast && found is [var only])
            {
                // The sentence goes on in the next window, which starts again at the middle of what this one saw.
                var kept = (only.Count + 1) / 2;
                (next, found, isOpen) = (kept < only.Count ? only[kept].Start : next, [only[..kept]], true);
            }

            if (continues && found is [var first, .. var others])
            {
                sentences[^1].AddRange(first);
                found = others;
            }

            sentences.AddRange(found);
            if (isLast)
            {
                return sentences;
            }

            from = Math.Max(next, from + 1);
        }
    }

    /// <summary>Splits as much of a text's start as one message holds. Offsets count on from <paramref name="offset"/>.</summary>
    private async Task<(string Window, List<List<TextToken>> Sentences)> SplitStartAsync(string text, int offset)
    {
        while (true)
        {
            var room = new byte[Math.Min(_maxTextBytes, Encoding.UTF8.GetByteCount(text))];
            Utf8.FromUtf16(text, room, out var characters, out var bytes);
            var window = text[..characters];
            if (await link.CallAsync(() => link.TryTokenizeAsync(window)) is { } found)
            {
                return (window, [.. found.Select(sentence => ResultWire.Read(sentence)
                    .Select(token => token with { Start = token.Start + offset, End = token.End + offset }).ToList())]);
            }

            _maxTextBytes = await link.MeasureMessageLimitAsync(bytes) - FramingBytes;
            if (_maxTextBytes >= bytes || _maxTextBytes < sizeof(int))
            {
                throw link.Failure("the server refuses the text as too large a message (--max-message-bytes)");
            }
        }
    }
}
