using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Lists;

/// <summary>Whose layout a file of n-best lists has.</summary>
public enum ListFormat
{
    /// <summary>Lines of score, tab and tree, and an empty line after each list. Also <c>parse --output nbest</c>.</summary>
    Berkeley,

    /// <summary>A header of count and id, and then each score on the line before its tree.</summary>
    Bllip,

    /// <summary>The best tree, and then each tree after a <c># Parse</c> line.</summary>
    Stanford,

    /// <summary>One tree for each sentence, without a score.</summary>
    Trees,

    /// <summary>The records of <c>parse --output json</c>, which have confidences.</summary>
    Json,
}

/// <summary>One sentence of a file of n-best lists.</summary>
/// <param name="File">The file's name for messages.</param>
/// <param name="Line">The line on which the sentence starts.</param>
/// <param name="Trees">In the file's order, over the same words, with natural logs as scores. None if the parser failed.</param>
/// <param name="Words">The words, or none if the record does not show them.</param>
public sealed record ListEntry(string File, int Line, IReadOnlyList<ScoredTree> Trees, IReadOnlyList<string> Words)
{
    internal const string PlaceholderLabel = "NOPARSE";

    private const string UnknownTag = "XX";
    private const int LongestQuote = 40;

    /// <summary>The first thing that was wrong with the record. <see cref="Trees"/> still has its sound trees.</summary>
    public BadInputException? Fault { get; init; }

    /// <summary>An empty sentence, or an empty line among plain trees, which may also be a failure or spacing.</summary>
    public bool IsBlank { get; init; }

    /// <summary>What <c>parse</c> prints for a sentence without a tree. The words must be known.</summary>
    public Tree Placeholder() =>
        new([.. Words.Select(word => new Token(word, UnknownTag))], [new(PlaceholderLabel, 0, Words.Count)]);

    /// <summary>A user's text, shortened for a message.</summary>
    public static string Quote(string text) => text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..LongestQuote]}…'";
}
