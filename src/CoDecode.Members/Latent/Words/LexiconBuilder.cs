using System.Numerics.Tensors;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Latent.Words;

/// <summary>
/// Makes the lexicon of a treebank. EM sees a rare word only as its class, so that no state is spent on it. The word's own entry
/// is estimated afterwards, from the states that its occurrences took.
/// </summary>
internal sealed class LexiconBuilder
{
    /// <summary>A class of shape and suffix needs so many rare tokens.</summary>
    private const int ClassCount = 10;

    /// <summary>Every entry is counted this much more often, in the proportions of its preterminal's states.</summary>
    private const float PriorCount = 0.5f;

    private readonly LatentOptions _latent;
    private readonly WordTagger _tagger;
    private readonly Dictionary<string, int> _features;
    private readonly Dictionary<(string Tag, string Features), int> _preterminals;
    private readonly Dictionary<string, int> _morphologies;
    private readonly Dictionary<Token, int> _entries = [];
    private readonly int[] _standIns;

    // For each rare word and class that it belongs to, the two entries and the tokens that they share.
    private readonly List<(int Word, int Class, int Count)> _memberships = [];

    public LexiconBuilder(IReadOnlyList<Tree> trees, WordTagger tagger, LatentOptions latent, TrainingOptions options)
    {
        (_latent, _tagger) = (latent, tagger);
        _features = tagger.Features.Index().ToDictionary(feature => feature.Item, feature => feature.Index);
        var types = trees.SelectMany(tree => tree.Tokens).CountBy(token => token)
            .Select(type => (Token: type.Key, Features: KnownFeatures(type.Key.Features), Count: type.Value)).ToList();
        var symbols = types.AggregateBy(type => SymbolOf(type.Token.Tag, type.Features), 0, (sum, type) => sum + type.Count)
            .OrderBy(symbol => tagger.Set.Find(symbol.Key.Tag)).ToList();
        _preterminals = symbols.Index().ToDictionary(symbol => symbol.Item.Key, symbol => symbol.Index);
        string[] morphologies = [.. types.Select(type => type.Features).Prepend("").Distinct()];
        _morphologies = morphologies.Index().ToDictionary(morphology => morphology.Item, morphology => morphology.Index);

        var keys = KeysOf(types);
        var counts = symbols.Index().ToDictionary(
            symbol => new Key(WordClasses.Any, symbol.Index, _morphologies[symbol.Item.Key.Features]), _ => 0);
        foreach (var (type, chain) in types.Zip(keys))
        {
            Array.ForEach(chain, key => counts[key] = counts.GetValueOrDefault(key) + type.Count);
        }

        Key[] order =
            [.. counts.Keys.OrderBy(key => key.Form, StringComparer.Ordinal).ThenBy(key => (key.Preterminal, key.Morphology))];
        var ids = order.Index().ToDictionary(key => key.Item, key => key.Index);
        _standIns = [.. Enumerable.Range(0, order.Length)];
        foreach (var (type, chain) in types.Zip(keys))
        {
            var entry = _entries[type.Token] = ids[chain[0]];
            _standIns[entry] = ids[chain[Math.Min(1, chain.Length - 1)]];
            _memberships.AddRange(chain.Skip(1).Select(key => (entry, ids[key], type.Count)));
        }

        Preterminal[] preterminals =
            [.. symbols.Select(symbol => new Preterminal(tagger.Set.Find(symbol.Key.Tag), symbol.Value))];
        Lexicon = new LatentLexicon(
            latent.Preterminals,
            latent.RareWords,
            preterminals,
            [.. morphologies.Select(features => Split(features).Select(feature => _features[feature]).ToArray())],
            FormIndex<Entry>.Of([.. order.Select(key => (key.Form, new Entry(key.Preterminal, key.Morphology, counts[key])))]),
            External(preterminals, options))
        { Tagger = tagger };
    }

    public LatentLexicon Lexicon { get; }

    public int EntryOf(Token token) => _entries[token];

    /// <summary>The entry that EM sees in place of this one.</summary>
    public int StandIn(int entry) => _standIns[entry];

    /// <summary>Turns the words' expected counts by state into every entry's P(entry | state) / P(entry | preterminal).</summary>
    public void TurnIntoRatios(StateTable entries, StateTable occurrences, float smoothing)
    {
        foreach (var (word, wordClass, count) in _memberships)
        {
            TensorPrimitives.MultiplyAdd(
                entries[word], (float)count / Lexicon.Entries[word].Count, entries[wordClass], entries[wordClass]);
        }

        for (var id = 0; id < Lexicon.Entries.Length; id++)
        {
            var (entry, state) = (Lexicon.Entries[id], 0);
            var ratios = entries[id];
            var states = occurrences[entries.Symbols[id]];
            foreach (ref var ratio in ratios)
            {
                var prior = Math.Max(states[state++], 0.01f) / Lexicon.Preterminals[entry.Preterminal].Count;
                ratio = ((ratio / prior) + PriorCount) / (entry.Count + PriorCount);
            }

            var shared = smoothing * TensorPrimitives.Sum<float>(ratios) / ratios.Length;
            foreach (ref var ratio in ratios)
            {
                ratio = (ratio * (1 - smoothing)) + shared;
            }
        }
    }

    private static string[] Split(string features) => features.Split('|', StringSplitOptions.RemoveEmptyEntries);

    private string KnownFeatures(string features) =>
        _latent is { RareWords: RareWords.ExtendLex, Preterminals: Preterminals.Main }
        ? ""
        : string.Join('|', Split(features).Where(_features.ContainsKey).Distinct().Order(StringComparer.Ordinal));

    private (string Tag, string Features) SymbolOf(string tag, string features) =>
        (tag, _latent.Preterminals == Preterminals.Full ? features : "");

    /// <summary>Each type's own entry, followed for a rare word by its classes from the narrowest.</summary>
    private Key[][] KeysOf(List<(Token Token, string Features, int Count)> types)
    {
        string FormOf(Token token) => LatentLexicon.FormOf(token.Word, _latent.RareWords);
        var words = types.AggregateBy(type => FormOf(type.Token), 0, (sum, type) => sum + type.Count).ToDictionary();
        bool IsRare(Token token) => words[FormOf(token)] < LatentLexicon.CommonCount;
        var classes = types.Where(type => IsRare(type.Token))
            .AggregateBy(type => WordClasses.Of(type.Token.Word), 0, (sum, type) => sum + type.Count).ToDictionary();

        // Predicted morphology says more than a suffix, and both together are too sparse.
        var inflected = types.Where(type => _latent.RareWords == RareWords.Replace && type.Features != "")
            .Select(type => type.Token.Tag).ToHashSet();
        return
        [
            .. types.Select(type =>
            {
                var (token, narrow) = (type.Token, WordClasses.Of(type.Token.Word));
                var own = new Key(FormOf(token), _preterminals[SymbolOf(token.Tag, type.Features)], _morphologies[type.Features]);
                return !IsRare(token) ? [own]
                    : inflected.Contains(token.Tag) || classes[narrow] < ClassCount ? [own, own with { Form = WordClasses.Any }]
                    : new[] { own, own with { Form = narrow }, own with { Form = WordClasses.Any } };
            }),
        ];
    }

    private FormIndex<Analysis> External(Preterminal[] preterminals, TrainingOptions options)
    {
        var byTag = Enumerable.Range(0, preterminals.Length).ToLookup(symbol => _tagger.Tags[preterminals[symbol].Tag]);

        // A morphology that the treebank lacks still tells the main tag.
        Analysis[] Resolve(string tag, string features) =>
            _preterminals.TryGetValue(SymbolOf(tag, KnownFeatures(features)), out var exact)
                ? [new Analysis(exact, 1)]
                : [.. byTag[tag].Select(symbol =>
                    new Analysis(
                        symbol, (float)preterminals[symbol].Count / byTag[tag].Sum(other => preterminals[other].Count)))];
        return _latent.RareWords == RareWords.ExtendLex
            ? ExtendedLexicon.Estimate(_latent, _tagger, Resolve, options)
            : FormIndex<Analysis>.Of([]);
    }

    private readonly record struct Key(string Form, int Preterminal, int Morphology);
}
