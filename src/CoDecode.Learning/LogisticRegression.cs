namespace CoDecode.Learning;

/// <summary>Logistic regression on a few dense features, by Newton's method.</summary>
public static class LogisticRegression
{
    private const int MaxIterations = 50;

    /// <summary>
    /// Returns a weight per feature, none below its floor. A Gaussian prior of unit variance around
    /// <paramref name="prior"/> keeps the fit sensible on little data, or on data that one feature separates.
    /// </summary>
    public static double[] Fit(IReadOnlyList<(float[] Features, bool Outcome)> cases, double[] prior, double[] floors)
    {
        var weights = (double[])prior.Clone();
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (gradient, curvature) = Derivatives(cases, weights, prior);
            var step = SolveAboveFloors(gradient, curvature, weights, floors);

            // Far from the optimum a full Newton step can overshoot.
            var loss = Loss(cases, weights, prior);
            var size = 1.0;
            double[] Moved() => [.. weights.Zip(step, (weight, change) => weight + (size * change))];
            while (size > 1e-6 && Loss(cases, Moved(), prior) > loss)
            {
                size /= 2;
            }

            weights = Moved();
            if (step.All(change => Math.Abs(size * change) < 1e-5))
            {
                break;
            }
        }

        return weights;
    }

    private static double Dot(float[] features, double[] weights)
    {
        double sum = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            sum += features[i] * weights[i];
        }

        return sum;
    }

    private static double Loss(IReadOnlyList<(float[] Features, bool Outcome)> cases, double[] weights, double[] prior) =>
        weights.Zip(prior, (weight, mean) => (weight - mean) * (weight - mean) / 2).Sum() + cases.Sum(item =>
        {
            var against = Dot(item.Features, weights) * (item.Outcome ? -1 : 1);
            return Math.Max(against, 0) + Math.Log(1 + Math.Exp(-Math.Abs(against)));
        });

    private static (double[] Gradient, double[,] Curvature) Derivatives(
        IReadOnlyList<(float[] Features, bool Outcome)> cases, double[] weights, double[] prior)
    {
        double[] gradient = [.. weights.Zip(prior, (weight, mean) => weight - mean)];
        var curvature = new double[weights.Length, weights.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            curvature[i, i] = 1;
        }

        foreach (var (features, outcome) in cases)
        {
            var p = 1 / (1 + Math.Exp(-Dot(features, weights)));
            for (var i = 0; i < weights.Length; i++)
            {
                gradient[i] += (p - (outcome ? 1 : 0)) * features[i];
                for (var j = 0; j < weights.Length; j++)
                {
                    curvature[i, j] += p * (1 - p) * features[i] * features[j];
                }
            }
        }

        return (gradient, curvature);
    }

    /// <summary>Minimises the quadratic model by projected Gauss-Seidel sweeps.</summary>
    private static double[] SolveAboveFloors(double[] gradient, double[,] curvature, double[] weights, double[] floors)
    {
        var step = new double[weights.Length];
        for (var sweep = 0; sweep < 2000; sweep++)
        {
            for (var i = 0; i < step.Length; i++)
            {
                var slope = gradient[i];
                for (var j = 0; j < step.Length; j++)
                {
                    slope += curvature[i, j] * step[j];
                }

                step[i] = Math.Max(floors[i] - weights[i], step[i] - (slope / curvature[i, i]));
            }
        }

        return step;
    }
}
