using System.Numerics;
using System.Runtime.CompilerServices;
using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>One step of one sequence, with all four gates fused into one loop.</summary>
internal static class LstmCell
{
    /// <summary>Replaces <paramref name="gates"/>, the input's share of the gates' arguments, with the gates' values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(
        Span<float> gates, Span<float> recurrent, Span<float> cellBefore, Span<float> cell, Span<float> output)
    {
        Span<Vector<float>> z = gates.Vectors(), r = recurrent.Vectors(), h = output.Vectors();
        Span<Vector<float>> before = cellBefore.Vectors(), after = cell.Vectors();
        var n = h.Length;
        for (var i = 0; i < n; i++)
        {
            var admit = z[i] = VectorMath.Sigmoid(z[i] + r[i]);
            var keep = z[n + i] = VectorMath.Sigmoid(z[n + i] + r[n + i]);
            var candidate = z[(2 * n) + i] = VectorMath.Tanh(z[(2 * n) + i] + r[(2 * n) + i]);
            z[(3 * n) + i] = VectorMath.Sigmoid(z[(3 * n) + i] + r[(3 * n) + i]);
            after[i] = (keep * before[i]) + (admit * candidate);
        }

        // A loop of its own, so that the processor overlaps the long chains of dependent divisions.
        for (var i = 0; i < n; i++)
        {
            h[i] = z[(3 * n) + i] * VectorMath.Tanh(after[i]);
        }
    }

    /// <summary>
    /// Replaces the gates' values with the gradient of their arguments, and <paramref name="cellGradient"/> with that of the
    /// cell before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(
        Span<float> gates, Span<float> cellBefore, Span<float> cell, Span<float> outputGradient, Span<float> cellGradient)
    {
        Span<Vector<float>> z = gates.Vectors(), before = cellBefore.Vectors(), after = cell.Vectors();
        Span<Vector<float>> dh = outputGradient.Vectors(), dc = cellGradient.Vectors();
        var one = Vector<float>.One;
        var n = dh.Length;
        for (var i = 0; i < n; i++)
        {
            var (admit, keep, candidate, emit) = (z[i], z[n + i], z[(2 * n) + i], z[(3 * n) + i]);
            var squashed = VectorMath.Tanh(after[i]);
            var total = dc[i] + (dh[i] * emit * (one - (squashed * squashed)));
            z[i] = total * candidate * admit * (one - admit);
            z[n + i] = total * before[i] * keep * (one - keep);
            z[(2 * n) + i] = total * admit * (one - (candidate * candidate));
            z[(3 * n) + i] = dh[i] * squashed * emit * (one - emit);

            // Gradients that fade over many steps would turn into denormal numbers, which are slow.
            var passed = total * keep;
            dc[i] = passed & Vector.AsVectorSingle(Vector.GreaterThan(Vector.Abs(passed), new Vector<float>(1e-15f)));
        }
    }
}
