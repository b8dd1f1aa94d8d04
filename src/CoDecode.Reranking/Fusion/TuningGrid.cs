namespace CoDecode.Reranking.Fusion;

/// <summary>The settings that tuning tries. A setting that is given is the only one on its axis.</summary>
public sealed class TuningGrid(Weighting weighting = Weighting.Score, int? n = null, double? beta = null, double? threshold = null)
{
    // In grid steps. A dev set's F1 jitters from step to step by about as much as the settings differ.
    private const double BetaSpread = 1;
    private const double ThresholdSpread = 2;

    /// <summary>Ties go to the first, and so to the longest lists.</summary>
    internal int[] Sizes { get; } = n is { } size ? [size] : [50, 30, 20, 10, 5];

    internal double[] Betas { get; } = beta is not null || weighting != Weighting.Score
        ? [beta ?? 1]
        : [0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.4, 2, 3];

    internal double[] Thresholds { get; } =
        threshold is { } share ? [share] : [.. Enumerable.Range(10, 26).Select(step => step / 50.0)];

    internal int Count => Sizes.Length * Betas.Length * Thresholds.Length;

    /// <summary>The threshold varies fastest, and then β.</summary>
    internal FusionOptions this[int point] => new()
    {
        N = Sizes[point / Thresholds.Length / Betas.Length],
        Beta = Betas[point / Thresholds.Length % Betas.Length],
        Threshold = Thresholds[point % Thresholds.Length],
        Weighting = weighting,
    };

    /// <summary>The point whose neighbourhood scores best, which is the middle of a plateau rather than a lucky spike.</summary>
    internal int Best(double[] scores) =>
        Enumerable.Range(0, Count).MaxBy(point => (Math.Round(Smoothed(scores, point), 9), -DistanceFromDefaults(this[point])));

    private static double DistanceFromDefaults(FusionOptions options) =>
        Math.Abs(options.Threshold - 0.5) + Math.Abs(options.Beta - 1);

    private double Smoothed(double[] scores, int point)
    {
        var (width, plane) = (Thresholds.Length, Betas.Length * Thresholds.Length);
        var (first, sum, total) = (point / plane * plane, 0.0, 0.0);
        for (var other = first; other < first + plane; other++)
        {
            var (across, along) = (((other / width) - (point / width)) / BetaSpread, ((other % width) - (point % width)) / ThresholdSpread);
            var weight = Math.Exp(-((across * across) + (along * along)) / 2);
            (sum, total) = (sum + (weight * scores[other]), total + weight);
        }

        return sum / total;
    }
}
