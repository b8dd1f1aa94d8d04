using System.Globalization;
using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Lists;

/// <summary>Collects one sentence's trees. A faulty tree is left out, and the first fault is kept.</summary>
internal sealed class EntryBuilder(string file, int firstLine)
{
    private readonly List<ScoredTree> _trees = [];
    private string[] _words = [];
    private BadInputException? _fault;

    public int WordCount => _words.Length;

    /// <summary>Reads a logarithm. Java's parsers print NaN as well as -Infinity when a probability underflows.</summary>
    public static double? ParseScore(string text)
    {
        text = text.Trim().Replace('−', '-');
        return text is "-inf" or "-∞" or "nan" or "-nan" or "NaN" ? double.NegativeInfinity
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var score) && score < 1e30 ? score
            : null;
    }

    /// <summary>Whether a line is what a parser prints instead of a tree, such as <c>(())</c>.</summary>
    public static bool IsFailureMarker(string text) =>
        text is "SENTENCE_SKIPPED_OR_UNPARSABLE"
        || (text.Length < 10 && text.Replace(" ", "", StringComparison.Ordinal) is "(())" or "()");

    public void Reject(int line, string cause) => _fault ??= new BadInputException(file, line, cause);

    public void Add(int line, string brackets, double score, float[]? confidences = null)
    {
        if (_trees.Count == ListReader.MaxTrees)
        {
            Reject(line, $"a list may have at most {ListReader.MaxTrees} trees");
        }
        else if (!IsFailureMarker(brackets) && Parse(line, brackets) is { Tokens.Count: > 0 } tree && Accepts(line, tree)
            && tree.Constituents is not [{ Label: ListEntry.PlaceholderLabel }])
        {
            if (confidences is not null
                && (confidences.Length != tree.Constituents.Count || confidences.Any(c => c is < 0 or > 1)))
            {
                Reject(line, "each phrase needs a confidence between 0 and 1");
                return;
            }

            // Most trees of a list have the same tags, and sharing them saves both memory and votes.
            var tokens = _trees is [.., var last] && last.Tree.Tokens.SequenceEqual(tree.Tokens) ? last.Tree.Tokens : tree.Tokens;
            _trees.Add(new ScoredTree(tree with { Tokens = tokens }, (float)score, confidences ?? []));
        }
    }

    /// <summary>Drops the trees so far, and keeps their words.</summary>
    public void DropTrees() => _trees.Clear();

    public ListEntry Build() => new(file, firstLine, _trees, _words) { Fault = _fault };

    private static bool HasOverlongChain(IReadOnlyList<Constituent> phrases) =>
        phrases.Skip(ListReader.MaxChain).Where((inner, i) =>
            (inner.Start, inner.End) == (phrases[i].Start, phrases[i].End)).Any();

    private Tree? Parse(int line, string brackets)
    {
        if (brackets is not ['(', ..] || brackets.Length > LineCursor.LongestTree)
        {
            Reject(line, brackets is ['(', ..]
                ? $"a tree may have at most {LineCursor.LongestTree} characters"
                : $"expected a tree, but found {ListEntry.Quote(brackets)}");
            return null;
        }

        try
        {
            return TreebankReader.Parse(brackets);
        }
        catch (BadInputException error)
        {
            Reject(line, error.Message.Replace("tree: line 1: ", "", StringComparison.Ordinal));
            return null;
        }
    }

    private bool Accepts(int line, Tree tree)
    {
        var words = tree.Tokens.Select(token => token.Word);
        _words = _words is [] ? [.. words] : _words;
        var fault = !words.SequenceEqual(_words) ? $"this tree has other words than the list that starts on line {firstLine}"
            : _words.Length > ListReader.MaxWords ? $"a sentence may have at most {ListReader.MaxWords} words"
            : HasOverlongChain(tree.Constituents) ? $"at most {ListReader.MaxChain} phrases may have the same words"
            : null;
        if (fault is not null)
        {
            Reject(line, fault);
        }

        return fault is null;
    }
}
