using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CoDecode.Learning.Kernels;

/// <summary>Element-wise functions on the platform's vectors. Spans passed here are whole vectors long.</summary>
public static class VectorMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Vectors(this Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    /// <summary>Lambert's continued fraction, cut at the seventh term; within 1e-4 of tanh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Tanh(Vector<float> x)
    {
        x = Vector.MinNative(Vector.MaxNative(x, new Vector<float>(-4.97f)), new Vector<float>(4.97f));
        var square = x * x;
        var above = Horner(Horner(square + new Vector<float>(378), square, 17325), square, 135135);
        var below = Horner(Horner(Horner(new Vector<float>(28), square, 3150), square, 62370), square, 135135);
        return x * above / below;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Sigmoid(Vector<float> x) => Horner(Tanh(x * 0.5f), new Vector<float>(0.5f), 0.5f);

    /// <summary>
    /// e^x with a relative error under 1e-5. Arguments are clamped to ±40, which keeps products of results normal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp(Vector<float> x)
    {
        x = Vector.MinNative(Vector.MaxNative(x, new Vector<float>(-40)), new Vector<float>(40));
        var power = Vector.Round(x * 1.44269504f);
        var rest = Vector.MultiplyAddEstimate(power, new Vector<float>(-0.69314718f), x);
        var series = Horner(Horner(new Vector<float>(1f / 120), rest, 1f / 24), rest, 1f / 6);
        series = Horner(Horner(Horner(series, rest, 0.5f), rest, 1), rest, 1);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Vector.ConvertToInt32Native(power) << 23));
    }

    /// <summary>The natural logarithm of positive normal numbers, within 1e-6 of it plus rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x)
    {
        // Splits x into 2^power times a mantissa around 1, whose logarithm is a quickly converging series.
        var bits = Vector.AsVectorInt32(x);
        var power = (bits - new Vector<int>(0x3F3504F3)) >> 23;
        var mantissa = Vector.AsVectorSingle(bits - (power << 23));
        var ratio = (mantissa - Vector<float>.One) / (mantissa + Vector<float>.One);
        var square = ratio * ratio;
        var series = Horner(Horner(Horner(new Vector<float>(2f / 7), square, 2f / 5), square, 2f / 3), square, 2);
        return Vector.MultiplyAddEstimate(Vector.ConvertToSingle(power), new Vector<float>(0.69314718f), series * ratio);
    }

    /// <summary>target += scale · source</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<float> target, Span<float> source, float scale)
    {
        var to = target.Vectors();
        var from = source.Vectors()[..to.Length];
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = Vector.MultiplyAddEstimate(from[i], new Vector<float>(scale), to[i]);
        }
    }

    /// <summary>target = keep · target + scale · source</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Blend(Span<float> target, float keep, Span<float> source, float scale)
    {
        var to = target.Vectors();
        var from = source.Vectors()[..to.Length];
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = Vector.MultiplyAddEstimate(from[i], new Vector<float>(scale), to[i] * keep);
        }
    }

    public static float SumOfSquares(Span<float> values) => Dot(values, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(Span<float> one, Span<float> other)
    {
        var left = one.Vectors();
        var right = other.Vectors()[..left.Length];
        var sum = Vector<float>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return Vector.Sum(sum);
    }

    /// <summary>Turns scores into probabilities in place. This span may have any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Softmax(Span<float> values)
    {
        var vectors = values.Vectors();
        var tail = values[(vectors.Length * Vector<float>.Count)..];
        Span<float> last = stackalloc float[Vector<float>.Count];
        last.Fill(float.MinValue);
        tail.CopyTo(last);
        var highest = last.Vectors()[0];
        foreach (var vector in vectors)
        {
            highest = Vector.MaxNative(highest, vector);
        }

        var top = Highest(highest);
        var sum = last.Vectors()[0] = Exp(last.Vectors()[0] - new Vector<float>(top));
        foreach (ref var vector in vectors)
        {
            sum += vector = Exp(vector - new Vector<float>(top));
        }

        var scale = 1 / Vector.Sum(sum);
        foreach (ref var vector in vectors)
        {
            vector *= scale;
        }

        last.Vectors()[0] *= scale;
        last[..tail.Length].CopyTo(tail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Highest(Vector<float> lanes)
    {
        var highest = lanes[0];
        for (var lane = 1; lane < Vector<float>.Count; lane++)
        {
            highest = float.MaxNative(highest, lanes[lane]);
        }

        return highest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Horner(Vector<float> sum, Vector<float> x, float coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, new Vector<float>(coefficient));
}
