using System.Numerics;
using System.Runtime.CompilerServices;
using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Optimisers;

/// <summary>Adam with decoupled weight decay (Loshchilov and Hutter, 2019) for one matrix.</summary>
internal sealed class Adam(Matrix weights)
{
    private const float MeanDecay = 0.9f;
    private const float SquareDecay = 0.98f;

    public Matrix Mean { get; } = new(weights.Rows, weights.Columns);

    public Matrix Square { get; } = new(weights.Rows, weights.Columns);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Matrix gradient, int step, float rate, float weightDecay)
    {
        var size = rate * MathF.Sqrt(1 - MathF.Pow(SquareDecay, step)) / (1 - MathF.Pow(MeanDecay, step));
        Span<Vector<float>> w = weights.Values.Vectors(), g = gradient.Values.Vectors();
        Span<Vector<float>> mean = Mean.Values.Vectors(), square = Square.Values.Vectors();
        for (var i = 0; i < w.Length; i++)
        {
            mean[i] = (mean[i] * MeanDecay) + (g[i] * (1 - MeanDecay));
            square[i] = (square[i] * SquareDecay) + (g[i] * g[i] * (1 - SquareDecay));
            w[i] =
                (w[i] * (1 - (rate * weightDecay))) - (mean[i] * size / Vector.SquareRoot(square[i] + new Vector<float>(1e-10f)));
        }
    }
}
