using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>One input to an <see cref="Embedding"/>: a row and how strongly it is present.</summary>
public readonly record struct Feature(int Id, float Value = 1);

/// <summary>A table of vectors, of which each input uses a few.</summary>
public sealed class Embedding(int rows, int width)
{
    private Matrix? _weights;
    private ReadOnlyMemory<byte> _rounded;
    private float[]? _scales;

    public int Rows => rows;

    public int Width => width;

    /// <summary>Made on first use, so that a loaded table stays a quarter of this size.</summary>
    public Matrix Weights => _weights ??= Expand();

    /// <summary>Reads the table where it lies from now on: a signed byte per value, and a scale per row.</summary>
    public void UseRounded(ReadOnlyMemory<byte> values, float[] rowScales) =>
        (_weights, _rounded, _scales) = (null, values, rowScales);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<float> sum, ReadOnlySpan<Feature> features)
    {
        if (_scales is null)
        {
            var table = Weights;
            foreach (var feature in features)
            {
                VectorMath.AddScaled(sum, table[feature.Id], feature.Value);
            }

            return;
        }

        var values = MemoryMarshal.Cast<byte, sbyte>(_rounded.Span);
        foreach (var feature in features)
        {
            SignedBytes.AddScaled(sum, values.Slice(feature.Id * width, width), feature.Value * _scales[feature.Id]);
        }
    }

    private Matrix Expand()
    {
        var expanded = new Matrix(rows, width);
        for (var row = 0; _scales is not null && row < rows; row++)
        {
            AddTo(expanded[row], [new Feature(row)]);
        }

        return expanded;
    }
}
