using CoDecode.Reranking.Clusters;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Clustering;

/// <summary>Counts the words of texts a block at a time, so that neither a line nor a sentence need fit in memory.</summary>
/// <param name="tokenizer">What cuts raw text; null for text that has a tokenized sentence on each line.</param>
/// <param name="lowercase">Whether to count words in lower case.</param>
/// <param name="blockSize">The characters to read at once. A longer word may be cut.</param>
internal sealed class TextCounter(Tokenizer? tokenizer, bool lowercase, int blockSize = 1 << 15)
{
    private long _punctuated;

    public BigramCounts Counts { get; } = new();

    /// <summary>Whether over 1% of what were read as tokens end like <c>dog,</c> in prose or <c>dog)</c> in a tree.</summary>
    public bool LooksUntokenized => tokenizer is null && _punctuated * 100 > Counts.Words;

    public void Read(TextReader reader)
    {
        var block = new char[blockSize];
        var pending = "";
        int length;
        while ((length = reader.ReadBlock(block)) == blockSize)
        {
            var cut = block.AsSpan().LastIndexOfAny(" \t\r\n") + 1;
            cut = cut > 0 ? cut : length - (char.IsHighSurrogate(block[^1]) ? 1 : 0);
            var rest = Count(string.Concat(pending, block.AsSpan(0, cut)), isEnd: false);
            pending = string.Concat(rest, block.AsSpan(cut));
        }

        Count(string.Concat(pending, block.AsSpan(0, length)), isEnd: true);
        Counts.EndSentence();
    }

    private static bool HasPunctuationAttached(ReadOnlySpan<char> word) =>
        word.TrimEnd(",)") is [.., var last] stem && stem.Length < word.Length && char.IsLetter(last);

    private static string TextFrom(string text, int codePoint)
    {
        var index = 0;
        for (; codePoint > 0; codePoint--)
        {
            index += char.IsSurrogatePair(text, index) ? 2 : 1;
        }

        return text[index..];
    }

    /// <summary>Counts a text that ends between words, and returns the end of it that must wait for what follows.</summary>
    private string Count(string text, bool isEnd)
    {
        if (tokenizer is null)
        {
            Add(text.Split('\r', '\n').Select(SentenceLine.Tokens));
            return "";
        }

        var sentences = tokenizer.Split(text);

        // What follows decides where the last sentence ends. One that outgrows a block is counted as far as it goes.
        var waits = !isEnd && (sentences.Count > 1 || (sentences.Count == 1 && text.Length <= blockSize));
        var counted = sentences.Take(sentences.Count - (waits ? 1 : 0)).Select(tokens => tokens.Select(token => token.Word));
        Add(waits ? counted.Append([]) : counted);
        return waits ? TextFrom(text, sentences[^1][0].Start) : "";
    }

    /// <summary>The first sentence continues the one that is open, and the last stays open.</summary>
    private void Add(IEnumerable<IEnumerable<string>> sentences)
    {
        foreach (var (index, words) in sentences.Index())
        {
            if (index > 0)
            {
                Counts.EndSentence();
            }

            foreach (var word in words)
            {
                _punctuated += HasPunctuationAttached(word) ? 1 : 0;
                Counts.Add(lowercase ? Escaping.Unescape(word).ToLowerInvariant() : word);
            }
        }
    }
}
