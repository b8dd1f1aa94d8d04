using System.Numerics.Tensors;
using CoDecode.Members.Storage;

namespace CoDecode.Reranking.Features;

/// <summary>The weights of the dense values and of the features.</summary>
internal sealed class FeatureWeights(float[] dense, Dictionary<Key, float> sparse)
{
    public int Count => sparse.Count;

    public static FeatureWeights Read(PayloadReader reader)
    {
        var (dense, keys, weights) = (reader.List(reader.Weight), reader.Array<Key>().ToArray(), reader.List(reader.Weight));
        PayloadReader.Require(dense.Length == ListEvidence.Width && keys.Length == weights.Length, "its weights are incomplete");
        var sparse = new Dictionary<Key, float>(keys.Length);
        for (var i = 0; i < keys.Length; i++)
        {
            sparse[keys[i]] = weights[i];
        }

        return new FeatureWeights(dense, sparse);
    }

    public void Write(PayloadWriter writer)
    {
        writer.Array<float>(dense);
        writer.Array<Key>([.. sparse.Keys]);
        writer.Array<float>([.. sparse.Values]);
    }

    /// <summary>The score of each tree of the list that was last extracted, less the first tree's.</summary>
    public float[] Score(ListExtractor extractor)
    {
        var parts = extractor.Parts;
        var (partScores, scores) = (new float[parts.Count], new float[parts.Trees]);
        for (var part = 0; part < parts.Count; part++)
        {
            foreach (var key in parts.Varies(part) ? parts.FeaturesOf(part) : [])
            {
                partScores[part] += sparse.TryGetValue(key, out var weight) ? weight : 0;
            }
        }

        for (var tree = 0; tree < scores.Length; tree++)
        {
            scores[tree] = TensorPrimitives.Dot(extractor.Evidence.Values.Slice(tree * dense.Length, dense.Length), dense);
            foreach (var (part, count) in parts.UsesOf(tree))
            {
                scores[tree] += count * partScores[part];
            }
        }

        return scores;
    }
}
