using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>One input to an <see cref="Embedding"/>: a row and how strongly it is present.</summary>
public readonly record struct Feature(int Id, float Value = 1);

/// <summary>A table of vectors, of which each input uses a few.</summary>
public sealed class Embedding(int rows, int width)
{
    public Matrix Weights { get; } = new(rows, width);

    public void AddTo(Span<float> sum, ReadOnlySpan<Feature> features)
    {
        foreach (var feature in features)
        {
            VectorMath.AddScaled(sum, Weights[feature.Id], feature.Value);
        }
    }
}
