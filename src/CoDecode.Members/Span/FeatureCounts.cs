using System.Runtime.InteropServices;
using CoDecode.Members.Network;
using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>
/// How often each word feature occurs in a treebank. This decides the lexicon, and how often training hides each.
/// </summary>
internal sealed class FeatureCounts
{
    private const int MinCount = 2;
    private const int Always = int.MaxValue;

    /// <summary>What a feature of an earlier model counts as.</summary>
    private const int Inherited = 4;

    private readonly Dictionary<ulong, int> _counts =
        new() { [WordFeatures.SentenceStart] = Always, [WordFeatures.SentenceEnd] = Always };
    private readonly HashSet<ulong> _tags = [];

    public FeatureCounts(IReadOnlyList<Tree> trees, Lexicon? earlier = null)
    {
        Span<ulong> buffer = stackalloc ulong[WordFeatures.MaxKeys];
        foreach (var key in earlier?.Keys[..earlier.Trained] ?? [])
        {
            _counts.TryAdd(key, Inherited);
        }

        foreach (var token in trees.SelectMany(tree => tree.Tokens))
        {
            _tags.Add(WordFeatures.Tag(token.Tag));
            foreach (var key in WordFeatures.Extract(token.Word, buffer))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(_counts, key, out _)++;
            }
        }

        foreach (var key in _tags)
        {
            _counts[key] = Always;
        }
    }

    /// <summary>
    /// Frequent features come first, so that their rows share the processor's cache; the vectors' keys come last.
    /// </summary>
    public Lexicon ToLexicon(IReadOnlyList<ulong> vectors)
    {
        var kept = _counts.Where(pair => pair.Value >= MinCount).OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key)
            .ToList();
        return new Lexicon([.. kept.Select(pair => pair.Key), .. vectors], kept.Count);
    }

    /// <summary>
    /// Hides features. Rare ones go most often, which teaches the network about unknown words. Gold tags are shown in a few
    /// sentences only, so that one model serves both plain and tagged input.
    /// </summary>
    public InputNoise Noise(Lexicon lexicon, TrainingRecipe recipe)
    {
        var unknownRates = Array.ConvertAll(
            lexicon.Keys, key => recipe.RareCount / (recipe.RareCount + _counts.GetValueOrDefault(key, Always)));
        var isTag = Array.ConvertAll(lexicon.Keys, _tags.Contains);
        return (input, random) =>
        {
            var tagged = random.NextFloat() < recipe.TaggedShare;
            var rows = new FeatureRowsBuilder();
            for (var row = 0; row < input.Words.Count; row++)
            {
                // One draw serves the whole word: when a feature is hidden as unknown, so are all rarer ones.
                var luck = random.NextFloat();
                foreach (var feature in input.Words[row])
                {
                    var hidden = luck < unknownRates[feature.Id] || (isTag[feature.Id] && !tagged);
                    if (!hidden && random.NextFloat() >= recipe.FeatureDropout)
                    {
                        rows.Add(feature);
                    }
                }

                rows.EndRow();
            }

            return input with { Words = rows.Build() };
        };
    }
}
