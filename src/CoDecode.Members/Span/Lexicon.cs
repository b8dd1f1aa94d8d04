using System.Runtime.InteropServices;
using CoDecode.Learning;
using CoDecode.Learning.Layers;
using CoDecode.Members.Network;
using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>The word features that a model knows, numbered as the rows of its embedding table.</summary>
internal sealed class Lexicon
{
    private readonly Dictionary<ulong, int> ids;

    public Lexicon(ulong[] keys)
    {
        Keys = keys;
        ids = new Dictionary<ulong, int>(keys.Length);
        for (var id = 0; id < keys.Length; id++)
        {
            ids[keys[id]] = id;
        }
    }

    public ulong[] Keys { get; }

    /// <summary>Takes the features of a treebank that occur at least twice, and returns how often each occurs.</summary>
    public static (Lexicon Lexicon, int[] Counts) Learn(IReadOnlyList<Tree> trees)
    {
        var counts = new Dictionary<ulong, int> { [WordFeatures.SentenceStart] = int.MaxValue, [WordFeatures.SentenceEnd] = int.MaxValue };
        Span<ulong> buffer = stackalloc ulong[WordFeatures.MaxKeys];
        foreach (var token in trees.SelectMany(tree => tree.Tokens))
        {
            counts[WordFeatures.Tag(token.Tag)] = int.MaxValue;
            foreach (var key in WordFeatures.Extract(token.Word, buffer))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _)++;
            }
        }

        // Frequent features first: their rows then share the processor's cache.
        var kept = counts.Where(pair => pair.Value >= Knobs.Get("MINC", 2)).OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key).ToList();
        return (new Lexicon([.. kept.Select(pair => pair.Key)]), [.. kept.Select(pair => pair.Value)]);
    }

    public bool TryFind(ulong key, out int id) => ids.TryGetValue(key, out id);

    public NetworkInput Encode(IReadOnlyList<string> words, IReadOnlyList<string>? tags, FeatureRowsBuilder rows)
    {
        Span<ulong> buffer = stackalloc ulong[WordFeatures.MaxKeys];
        Add(rows, WordFeatures.SentenceStart);
        rows.EndRow();
        for (var i = 0; i < words.Count; i++)
        {
            foreach (var key in WordFeatures.Extract(words[i], buffer))
            {
                Add(rows, key);
            }

            if (tags is not null)
            {
                Add(rows, WordFeatures.Tag(tags[i]));
            }

            rows.EndRow();
        }

        Add(rows, WordFeatures.SentenceEnd);
        rows.EndRow();
        return new NetworkInput(rows.Build());
    }

    private void Add(FeatureRowsBuilder rows, ulong key)
    {
        if (ids.TryGetValue(key, out var id))
        {
            rows.Add(new Feature(id));
        }
    }
}

/// <summary>
/// Hides features during training. Rare ones go most often, which teaches the network about unknown words. Gold tags are
/// shown in a few sentences only, so that one model serves both plain and tagged input.
/// </summary>
internal sealed class FeatureDropout(int[] counts, HashSet<int> tagIds)
{
    private static readonly float RareWeight = Knobs.Get("ALPHA", 1);
    private static readonly float BaseRate = Knobs.Get("DF", 0.1f);
    private static readonly float WordRate = Knobs.Get("DW", 0.0f);
    private static readonly float TaggedShare = Knobs.Get("HINT", 0.1f);

    public NetworkInput Apply(NetworkInput input, SeededRandom random)
    {
        var tagged = random.NextFloat() < TaggedShare;
        var rows = new FeatureRowsBuilder();
        for (var row = 0; row < input.Words.Count; row++)
        {
            var blank = random.NextFloat() < WordRate;
            var luck = random.NextFloat();
            foreach (var feature in input.Words[row])
            {
                // One draw serves the whole word: when a feature is hidden as unknown, so are all rarer ones.
                var known = luck * (RareWeight + counts[feature.Id]) >= RareWeight;
                if (!blank && known && random.NextFloat() >= BaseRate && (tagged || !tagIds.Contains(feature.Id)))
                {
                    rows.Add(feature);
                }
            }

            rows.EndRow();
        }

        return input with { Words = rows.Build() };
    }
}
