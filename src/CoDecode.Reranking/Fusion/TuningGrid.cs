namespace CoDecode.Reranking.Fusion;

/// <summary>The settings that tuning must leave as they are. It searches for those that are null.</summary>
public sealed record FixedSettings(Weighting? Weighting = null, int? N = null, double? Beta = null, double? Threshold = null);

/// <summary>The settings that tuning tries with one weighting. The threshold varies fastest, then β, then n.</summary>
internal sealed class TuningGrid(Weighting weighting, FixedSettings given)
{
    // In grid steps. A dev set's F1 jitters from step to step by about as much as the settings differ.
    private const double SizeSpread = 1.5;
    private const double BetaSpread = 1;
    private const double ThresholdSpread = 1.5;

    private readonly int[] _sizes = given.N is { } n ? [n] : [50, 40, 30, 20, 15, 10, 7, 5];

    private readonly double[] _betas = given.Beta is not null || weighting is not (Weighting.Score or Weighting.Mixed)
        ? [given.Beta ?? 1]
        : [0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.4, 2, 3];

    public double[] Thresholds { get; } =
        given.Threshold is { } share ? [share] : [.. Enumerable.Range(10, 26).Select(step => step / 50.0)];

    public int Count => _sizes.Length * _betas.Length * Thresholds.Length;

    public FusionOptions this[int point] => new()
    {
        N = _sizes[point / Thresholds.Length / _betas.Length],
        Beta = _betas[point / Thresholds.Length % _betas.Length],
        Threshold = Thresholds[point % Thresholds.Length],
        Weighting = weighting,
    };

    /// <summary>
    /// The point whose neighbourhood scores best, which is the middle of a plateau rather than a lucky spike, and that score.
    /// Ties go to the point nearest the defaults.
    /// </summary>
    public (int Point, double Smoothed) Best(double[] scores)
    {
        scores = Smooth(scores, 1, Thresholds.Length, ThresholdSpread);
        scores = Smooth(scores, Thresholds.Length, _betas.Length, BetaSpread);
        scores = Smooth(scores, Thresholds.Length * _betas.Length, _sizes.Length, SizeSpread);
        return Enumerable.Range(0, Count)
            .Select(point => (Point: point, Score: Math.Round(scores[point], 6)))
            .MaxBy(pair => (pair.Score, -DistanceFromDefaults(this[pair.Point])));
    }

    private static double DistanceFromDefaults(FusionOptions options) =>
        Math.Abs(options.Threshold - 0.5) + Math.Abs(options.Beta - 1);

    /// <summary>Gaussian means along an axis whose steps lie <paramref name="stride"/> apart.</summary>
    private double[] Smooth(double[] scores, int stride, int length, double spread)
    {
        var smoothed = new double[Count];
        for (var point = 0; point < Count; point++)
        {
            var (place, total) = (point / stride % length, 0.0);
            for (var step = -place; step < length - place; step++)
            {
                var weight = Math.Exp(-step * step / (2 * spread * spread));
                smoothed[point] += weight * scores[point + (step * stride)];
                total += weight;
            }

            smoothed[point] /= total;
        }

        return smoothed;
    }
}
