using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Learning;
using CoDecode.Members.Storage;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>Tables of weights that <see cref="PayloadWriter.RoundedMatrix"/> stores with a scale for each block.</summary>
internal static class RoundedWeights
{
    public const int Block = 64;

    /// <summary>Zeros that start on a cache line, rounded up to whole blocks.</summary>
    public static Matrix Allocate(long weights) => new((int)Blocks(weights), Block);

    public static Matrix Read(PayloadReader reader, long weights)
    {
        var scales = MemoryMarshal.Cast<byte, float>(reader.Weights(Blocks(weights)).Span);
        var bytes = reader.Array<sbyte>();
        PayloadReader.Require(bytes.Length == Blocks(weights) * Block, "a table of weights has the wrong size");
        var table = Allocate(weights);
        Widen(bytes, scales, table.Values);
        return table;
    }

    private static long Blocks(long weights) => (weights + Block - 1) / Block;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen(ReadOnlySpan<sbyte> bytes, ReadOnlySpan<float> scales, Span<float> weights)
    {
        var target = MemoryMarshal.Cast<float, Vector<float>>(weights);
        var next = 0;
        foreach (var vector in MemoryMarshal.Cast<sbyte, Vector<sbyte>>(bytes))
        {
            var scale = scales[next * Vector<float>.Count / Block];
            Vector.Widen(vector, out var low, out var high);
            target[next++] = Vector.ConvertToSingle(Vector.WidenLower(low)) * scale;
            target[next++] = Vector.ConvertToSingle(Vector.WidenUpper(low)) * scale;
            target[next++] = Vector.ConvertToSingle(Vector.WidenLower(high)) * scale;
            target[next++] = Vector.ConvertToSingle(Vector.WidenUpper(high)) * scale;
        }
    }
}
