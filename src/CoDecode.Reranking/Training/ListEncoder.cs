using System.Numerics;
using CoDecode.Reranking.Features;

namespace CoDecode.Reranking.Training;

/// <summary>Chooses the features worth a weight, and turns lists into numbers.</summary>
internal sealed class ListEncoder
{
    /// <summary>A feature must tell trees apart in the lists of so many sentences.</summary>
    private const int LeastLists = 3;

    private const int Chunk = 256;

    private readonly Dictionary<Key, int> _places = [];
    private readonly int _threads;

    public ListEncoder(IReadOnlyList<Example> examples, FeatureSet set, int threads)
    {
        _threads = threads;

        // Most features occur once, so they are counted by hash alone. A collision only lets a rare one in.
        var words = examples.Sum(example => (long)example.Gold.Tokens.Count);
        var counts = new byte[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(words * 1000, 1 << 16, 1 << 30))];
        var pool = new ExtractorPool(set);
        foreach (var chunk in examples.Chunk(Chunk))
        {
            foreach (var keys in Map(chunk, pool, (_, extractor) => VaryingFeatures(extractor.Parts)))
            {
                foreach (var key in keys)
                {
                    ref var count = ref counts[(int)(key.Bits >> 32) & (counts.Length - 1)];
                    if (count + 1 < LeastLists)
                    {
                        count++;
                    }
                    else
                    {
                        _places.TryAdd(key, ListEvidence.Width + _places.Count);
                    }
                }
            }
        }
    }

    /// <summary>The number of weights, with the dense ones.</summary>
    public int Size => ListEvidence.Width + _places.Count;

    public IReadOnlyDictionary<Key, int> Places => _places;

    public RankingList[] Encode(IReadOnlyList<Example> examples, FeatureSet set) => Map(examples, new(set), Encode);

    private static Key[] VaryingFeatures(ListParts parts)
    {
        var keys = new HashSet<Key>(parts.Count * 4);
        for (var part = 0; part < parts.Count; part++)
        {
            foreach (var key in parts.Varies(part) ? parts.FeaturesOf(part) : [])
            {
                keys.Add(key);
            }
        }

        return [.. keys];
    }

    private T[] Map<T>(IReadOnlyList<Example> examples, ExtractorPool pool, Func<Example, ListExtractor, T> read)
    {
        var results = new T[examples.Count];
        Parallel.For(0, examples.Count, new ParallelOptions { MaxDegreeOfParallelism = _threads }, index =>
        {
            var example = examples[index];
            results[index] = pool.Read(example.List, example.Annotation, extractor => read(example, extractor));
        });
        return results;
    }

    private RankingList Encode(Example example, ListExtractor extractor)
    {
        var parts = extractor.Parts;
        var (features, featureEnds, numbers) = (new List<int>(), new List<int>(), new int[parts.Count]);
        for (var part = 0; part < parts.Count; part++)
        {
            var before = features.Count;
            foreach (var key in parts.Varies(part) ? parts.FeaturesOf(part) : [])
            {
                if (_places.TryGetValue(key, out var place))
                {
                    features.Add(place);
                }
            }

            numbers[part] = features.Count > before ? featureEnds.Count : -1;
            if (features.Count > before)
            {
                featureEnds.Add(features.Count);
            }
        }

        var (uses, useEnds) = (new List<PartUse>(), new int[parts.Trees]);
        for (var tree = 0; tree < parts.Trees; tree++)
        {
            foreach (var use in parts.UsesOf(tree))
            {
                if (numbers[use.Part] >= 0)
                {
                    uses.Add(use with { Part = numbers[use.Part] });
                }
            }

            useEnds[tree] = uses.Count;
        }

        return new RankingList(example.Costs, [.. extractor.Evidence.Values])
        {
            Features = [.. features],
            FeatureEnds = [.. featureEnds],
            Uses = [.. uses],
            UseEnds = useEnds,
        };
    }
}
