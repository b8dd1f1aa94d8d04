using System.Text.RegularExpressions;

namespace CoDecode.Treebanks;

/// <summary>Reads a tokenizer's style off a treebank by counting, for each choice, the words that go either way.</summary>
internal sealed partial class StyleLearner
{
    private static readonly string[] EnglishClitics = ["n't", "'s", "'re", "'ve", "'ll", "'d", "'m"];

    private readonly Dictionary<string, int> _words = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _firstWords = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _beforeStop = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _beforeHyphen = new(StringComparer.Ordinal);
    private int _ordinals;
    private int _sentences;

    public StyleLearner(IEnumerable<Tree> trees)
    {
        foreach (var tree in trees)
        {
            _sentences++;
            var previous = "";
            foreach (var token in tree.Tokens)
            {
                var word = Escaping.Unescape(token.Word).Replace('’', '\'');
                Add(_words, word);
                Observe(previous, word);
                previous = word;
            }
        }
    }

    public TokenizerStyle Style()
    {
        // Where hyphens are kept they still stand alone as dashes, so it takes a clear majority.
        var splitsHyphens = Count("-") > Math.Max(2 * Count(Hyphenated()), _sentences / 30);
        return new TokenizerStyle
        {
            Clitics = Clitics(),
            Abbreviations = Commonest(_words.Where(IsAbbreviation), 300),
            SentenceStarters = Commonest(_firstWords.Where(IsStarter), 50),
            SplitsHyphens = splitsHyphens,
            BoundPrefixes = splitsHyphens ? BoundPrefixes() : [],
            SplitsSlashes = Count("/") > Count(Slashed()),
            PennQuotes = Count("``") > Count("\""),
            DottedOrdinals = _ordinals > _sentences / 1000,
            JoinsPercent = Count(Percentage()) > Count("%"),
            DecimalCommas = Count(CommaDecimal()) > Count(PointDecimal()),
        };
    }

    private void Observe(string previous, string word)
    {
        if (previous.Length == 0)
        {
            Add(_firstWords, word);
        }
        else if (word == ".")
        {
            Add(_beforeStop, previous);
        }
        else if (word == "-")
        {
            Add(_beforeHyphen, previous.ToLowerInvariant());
        }
        else if (word is [var first, ..] && char.IsLower(first) && previous[^1] == '.' && Ordinal().IsMatch(previous))
        {
            _ordinals++;
        }
    }

    private string[] Clitics()
    {
        var seen = _words.Where(pair => Clitic().IsMatch(pair.Key)).Select(pair => (pair.Key.ToLowerInvariant(), pair.Value));
        var clitics = Totals(seen).Where(pair => pair.Value > _sentences / 2000).Select(pair => pair.Key).ToList();

        // Formal English has few contractions, and a small sample may have none, but its users' text will.
        var isEnglish = clitics.Contains("n't") || Count("the") + Count("The") > _sentences / 10;
        var keepsThemWhole = Count(Contraction()) > EnglishClitics.Sum(Count);
        return [.. clitics.Union(isEnglish && !keepsThemWhole ? EnglishClitics : []).Order(StringComparer.Ordinal)];
    }

    private string[] BoundPrefixes()
    {
        var prefixes = _words.Where(pair => Hyphenated().IsMatch(pair.Key))
            .Select(pair => (pair.Key[..pair.Key.IndexOf('-', StringComparison.Ordinal)].ToLowerInvariant(), pair.Value));
        return Commonest(Totals(prefixes).Where(pair => pair.Value > Math.Max(1, _beforeHyphen.GetValueOrDefault(pair.Key))), 50);
    }

    /// <summary>A word with a stop is an abbreviation unless the same letters end sentences more often.</summary>
    private bool IsAbbreviation(KeyValuePair<string, int> word) =>
        Dotted().IsMatch(word.Key) && word.Value > _beforeStop.GetValueOrDefault(word.Key[..^1]);

    /// <summary>A starter has its capital mostly at the start of a sentence, which rules out names.</summary>
    private bool IsStarter(KeyValuePair<string, int> word) =>
        word.Key is [var first, ..] && char.IsUpper(first) && word.Key.All(char.IsLetter)
        && 2 * word.Value > Count(word.Key) && Count(word.Key.ToLowerInvariant()) > 0;

    private int Count(string word) => _words.GetValueOrDefault(word);

    private int Count(Regex shape) => _words.Where(pair => shape.IsMatch(pair.Key)).Sum(pair => pair.Value);

    private static void Add(Dictionary<string, int> counts, string word) => counts[word] = counts.GetValueOrDefault(word) + 1;

    private static IEnumerable<KeyValuePair<string, int>> Totals(IEnumerable<(string Word, int Count)> counts) =>
        counts.AggregateBy(pair => pair.Word, 0, (sum, pair) => sum + pair.Count, StringComparer.Ordinal);

    private static string[] Commonest(IEnumerable<KeyValuePair<string, int>> counts, int limit) =>
    [
        .. counts.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal)
            .Take(limit).Select(pair => pair.Key).Order(StringComparer.Ordinal),
    ];

    [GeneratedRegex(@"^([nN]'[tT]|'\p{L}{1,2}|\p{L}{1,4}')$")]
    private static partial Regex Clitic();

    [GeneratedRegex(@"\p{L}(n't|'s|'re|'ve|'ll|'d|'m)$")]
    private static partial Regex Contraction();

    [GeneratedRegex(@"^\p{L}+-\p{L}")]
    private static partial Regex Hyphenated();

    [GeneratedRegex(@"^\p{L}+/\p{L}")]
    private static partial Regex Slashed();

    [GeneratedRegex(@"^\p{L}[\p{L}.]{0,10}\.$")]
    private static partial Regex Dotted();

    [GeneratedRegex(@"^[0-9]{1,3}\.$")]
    private static partial Regex Ordinal();

    [GeneratedRegex("^[0-9]+,[0-9]{1,2}%?$")]
    private static partial Regex CommaDecimal();

    [GeneratedRegex(@"^[0-9]+\.[0-9]{1,2}%?$")]
    private static partial Regex PointDecimal();

    [GeneratedRegex("[0-9]%$")]
    private static partial Regex Percentage();
}
