using System.Numerics.Tensors;
using CoDecode.Reranking.Features;

namespace CoDecode.Reranking.Training;

/// <summary>A list in numbers. Its weights are those of the dense values, and then those of the features.</summary>
/// <param name="Costs">See <see cref="Example.Costs"/>.</param>
/// <param name="Dense">As many values for each tree.</param>
internal sealed record RankingList(float[] Costs, float[] Dense)
{
    /// <summary>The places of their weights, part after part.</summary>
    public int[] Features { get; init; } = [];

    public int[] FeatureEnds { get; init; } = [];

    /// <summary>Tree after tree.</summary>
    public PartUse[] Uses { get; init; } = [];

    public int[] UseEnds { get; init; } = new int[Costs.Length];

    public int Trees => Costs.Length;

    public int Parts => FeatureEnds.Length;

    public int Width => Dense.Length / Trees;

    public float[] Score(float[] weights)
    {
        var scores = new float[Trees];
        Score(weights, new float[Parts], scores);
        return scores;
    }

    /// <summary><paramref name="parts"/> is scratch space with room for every part.</summary>
    public void Score(ReadOnlySpan<float> weights, Span<float> parts, Span<float> scores)
    {
        for (int part = 0, at = 0; part < Parts; part++)
        {
            var sum = 0f;
            foreach (var feature in Features.AsSpan(at..(at = FeatureEnds[part])))
            {
                sum += weights[feature];
            }

            parts[part] = sum;
        }

        for (int tree = 0, at = 0; tree < Trees; tree++)
        {
            var sum = TensorPrimitives.Dot(Dense.AsSpan(tree * Width, Width), weights[..Width]);
            foreach (var (part, count) in Uses.AsSpan(at..(at = UseEnds[tree])))
            {
                sum += count * parts[part];
            }

            scores[tree] = sum;
        }
    }

    /// <summary>The transpose of scoring: adds each tree's features, times its slope, to the gradient.</summary>
    public void AddGradient(ReadOnlySpan<float> slopes, Span<float> parts, Span<float> gradient)
    {
        parts[..Parts].Clear();
        for (int tree = 0, at = 0; tree < Trees; tree++)
        {
            TensorPrimitives.MultiplyAdd(Dense.AsSpan(tree * Width, Width), slopes[tree], gradient[..Width], gradient[..Width]);
            foreach (var (part, count) in Uses.AsSpan(at..(at = UseEnds[tree])))
            {
                parts[part] += count * slopes[tree];
            }
        }

        for (int part = 0, at = 0; part < Parts; part++)
        {
            foreach (var feature in Features.AsSpan(at..(at = FeatureEnds[part])))
            {
                gradient[feature] += parts[part];
            }
        }
    }
}
