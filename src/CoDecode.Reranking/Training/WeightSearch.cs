using CoDecode.Reranking.Features;

namespace CoDecode.Reranking.Training;

/// <summary>Weights, and their <see cref="DevBalance.ExpectedF1"/>.</summary>
internal sealed record Fit(FeatureSet Set, FeatureWeights Weights, float Penalty, double Merit);

/// <summary>Fits weights to the training lists, and lets the dev lists choose the penalty and the cluster depth.</summary>
internal sealed class WeightSearch(
    IReadOnlyList<Example> train, IReadOnlyList<Example> dev, FeatureSet set, RerankerOptions options)
{
    private const float Margin = 1;
    private const float FirstPenalty = 1000, PenaltyStep = 2.5f, LeastPenalty = 1;
    private const int UsualDepth = 8;

    /// <summary>A weaker penalty must gain this much expected F1.</summary>
    private const double LeastGain = 0.02;

    /// <summary>A weight this small changes no ranking worth having.</summary>
    private const float Negligible = 1e-4f;

    private static readonly int[] Depths = [4, 6, UsualDepth, 10, 12, 16];

    private readonly Example[] _train = [.. train.Where(example => example.Costs.Any(cost => cost > 0))];

    // The dev lists are those of the parser that will be used, whose scores may have another range than the folds'.
    private readonly float _trainScale = ListEvidence.ScaleOf(train.Select(example => example.List));
    private readonly float _devScale = ListEvidence.ScaleOf(dev.Select(example => example.List));

    public Fit Run()
    {
        var deepest = set.Clusters?.MaxDepth ?? 0;
        var first = Math.Min(options.ClusterDepth ?? UsualDepth, deepest);
        var best = Search(first, FirstPenalty, LeastPenalty);
        foreach (var depth in options.ClusterDepth is null ? Depths.Select(depth => Math.Min(depth, deepest)).Distinct() : [])
        {
            best = depth != first && Search(depth, best.Penalty, best.Penalty) is var fit && fit.Merit > best.Merit ? fit : best;
        }

        return best;
    }

    /// <summary>Lowers the penalty for as long as that helps. Each fit starts from the last.</summary>
    private Fit Search(int depth, float penalty, float leastPenalty)
    {
        var trainSet = set with { ClusterDepth = depth, ScoreScale = _trainScale };
        var devSet = trainSet with { ScoreScale = _devScale };
        var encoder = new ListEncoder(_train, trainSet, options.Threads);
        var loss = new RankingLoss(encoder.Encode(_train, trainSet), Margin, options.Threads);
        var (devLists, weights) = (encoder.Encode(dev, devSet), new float[encoder.Size]);
        Fit? best = null;
        for (; penalty >= leastPenalty; penalty /= PenaltyStep)
        {
            loss.Minimise(weights, penalty);
            var balance = new DevBalance(dev, devLists, weights);
            options.Note(
                $"{encoder.Places.Count:N0} features{(set.Clusters is null ? "" : $", cluster depth {depth}")}, " +
                $"penalty {penalty:0.#}: dev F1 {balance.F1:F2}, expected {balance.ExpectedF1:F2}.");
            if (balance.ExpectedF1 < best?.Merit + LeastGain)
            {
                break;
            }

            var sparse = encoder.Places.Select(pair => (pair.Key, Weight: balance.Features * weights[pair.Value]))
                .Where(pair => Math.Abs(pair.Weight) >= Negligible).ToDictionary();
            best = new Fit(devSet, new FeatureWeights(balance.Dense, sparse), penalty, balance.ExpectedF1);
        }

        return best!;
    }
}
