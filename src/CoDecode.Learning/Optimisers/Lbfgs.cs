using System.Numerics.Tensors;

namespace CoDecode.Learning.Optimisers;

/// <summary>Returns a function's value at a point, and overwrites <paramref name="gradient"/> with its gradient there.</summary>
public delegate double Differentiable(float[] point, float[] gradient);

/// <summary>Limited-memory BFGS (Nocedal 1980) with a backtracking line search, for convex functions of many floats.</summary>
public static class Lbfgs
{
    private const int Memory = 8;
    private const int MaxIterations = 300;
    private const int MaxHalvings = 20;

    /// <summary>Progress is judged over so many iterations, because single steps can be short.</summary>
    private const int Window = 5;

    /// <summary>Moves <paramref name="point"/> to the minimum, and returns the value there.</summary>
    /// <param name="function">What to minimise.</param>
    /// <param name="point">Where to start.</param>
    /// <param name="curvatures">A rough diagonal of the Hessian, all positive. The better it is, the fewer the steps.</param>
    /// <param name="tolerance">The search ends when several steps together gain less than this share of the value.</param>
    public static double Minimise(Differentiable function, float[] point, float[] curvatures, double tolerance)
    {
        var (gradient, direction) = (new float[point.Length], new float[point.Length]);
        var (trial, trialGradient) = (new float[point.Length], new float[point.Length]);
        List<double> values = [function(point, gradient)];
        List<Pair> history = [];
        while (values.Count <= MaxIterations
            && (values.Count <= Window || values[^(Window + 1)] - values[^1] > tolerance * Math.Abs(values[^1])))
        {
            FindDirection(gradient, curvatures, history, direction);
            var (slope, size, value) = (TensorPrimitives.Dot<float>(gradient, direction), 2f, double.NaN);
            for (var halvings = 0; !(value <= values[^1] - (1e-4 * size * slope)); halvings++)
            {
                if (halvings == MaxHalvings || !(slope > 0))
                {
                    return values[^1];
                }

                TensorPrimitives.MultiplyAdd(direction, -(size /= 2), point, trial);
                value = function(trial, trialGradient);
            }

            Remember(history, point, trial, gradient, trialGradient);
            trial.CopyTo(point, 0);
            (gradient, trialGradient) = (trialGradient, gradient);
            values.Add(value);
        }

        return values[^1];
    }

    /// <summary>The two-loop recursion, which multiplies the gradient by the estimated inverse Hessian.</summary>
    private static void FindDirection(float[] gradient, float[] curvatures, List<Pair> history, float[] direction)
    {
        var alphas = new float[history.Count];
        var scale = 1f;
        if (history.Count > 0)
        {
            TensorPrimitives.Divide(history[^1].Change, curvatures, direction);
            scale = history[^1].Product / TensorPrimitives.Dot<float>(history[^1].Change, direction);
        }

        gradient.CopyTo(direction, 0);
        for (var i = history.Count - 1; i >= 0; i--)
        {
            alphas[i] = TensorPrimitives.Dot<float>(history[i].Step, direction) / history[i].Product;
            TensorPrimitives.MultiplyAdd(history[i].Change, -alphas[i], direction, direction);
        }

        TensorPrimitives.Divide(direction, curvatures, direction);
        TensorPrimitives.Multiply(direction, scale, direction);
        for (var i = 0; i < history.Count; i++)
        {
            var beta = TensorPrimitives.Dot<float>(history[i].Change, direction) / history[i].Product;
            TensorPrimitives.MultiplyAdd(history[i].Step, alphas[i] - beta, direction, direction);
        }
    }

    private static void Remember(List<Pair> history, float[] from, float[] to, float[] gradient, float[] newGradient)
    {
        var (step, change, _) = history.Count == Memory ? history[0] : new(new float[from.Length], new float[from.Length], 0);
        history.RemoveRange(0, history.Count / Memory);
        TensorPrimitives.Subtract(to, from, step);
        TensorPrimitives.Subtract(newGradient, gradient, change);

        // Only rounding makes it otherwise for a convex function, and such a pair would turn the search uphill.
        if (TensorPrimitives.Dot<float>(step, change) is > 0 and var product)
        {
            history.Add(new Pair(step, change, product));
        }
    }

    private sealed record Pair(float[] Step, float[] Change, float Product);
}
