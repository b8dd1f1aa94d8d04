using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CoDecode.Learning.Kernels;

/// <summary>Arithmetic on numbers that are stored as signed bytes.</summary>
public static class SignedBytes
{
    /// <summary>target += scale · source, for as many values as the source has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<float> target, ReadOnlySpan<sbyte> source, float scale)
    {
        var from = MemoryMarshal.Cast<sbyte, Vector<sbyte>>(source);
        var to = target.Vectors()[..(4 * from.Length)];
        for (var i = 0; i < from.Length; i++)
        {
            var (lower, upper) = (Vector.WidenLower(from[i]), Vector.WidenUpper(from[i]));
            to[4 * i] += Vector.ConvertToSingle(Vector.WidenLower(lower)) * scale;
            to[(4 * i) + 1] += Vector.ConvertToSingle(Vector.WidenUpper(lower)) * scale;
            to[(4 * i) + 2] += Vector.ConvertToSingle(Vector.WidenLower(upper)) * scale;
            to[(4 * i) + 3] += Vector.ConvertToSingle(Vector.WidenUpper(upper)) * scale;
        }

        for (var i = from.Length * Vector<sbyte>.Count; i < source.Length; i++)
        {
            target[i] += source[i] * scale;
        }
    }
}
