using System.Numerics.Tensors;
using CoDecode.Members.Tuning;
using CoDecode.Reranking.Features;

namespace CoDecode.Reranking.Training;

/// <summary>
/// Lets the dev set weigh the parser, the features and the second opinion against each other. The real parser is better than
/// those of the folds, and the network has seen the training set, so no other lists could tell.
/// </summary>
internal sealed class DevBalance
{
    private const int Parser = 0, Sparse = 1, Opinion = 2;
    private const int Width = Opinion + ListEvidence.Width - ListEvidence.Opinion;

    /// <summary>The fit is as soft as its target; this brings the expectation near the winners' F1.</summary>
    private const float Sharpening = 4;

    public DevBalance(IReadOnlyList<Example> dev, RankingList[] lists, float[] weights)
    {
        var parser = weights[..ListEvidence.Opinion];
        float[] sparse = [.. new float[ListEvidence.Width], .. weights.AsSpan(ListEvidence.Width)];
        var summaries = Array.ConvertAll(lists, list => Summarise(list, parser, list.Score(sparse)));
        var balance = new float[Width];
        new RankingLoss(summaries, margin: 0, threads: 1).Minimise(balance, penalty: 0);
        var scores = Array.ConvertAll(summaries, list => list.Score(balance));
        TensorPrimitives.Multiply(balance, Calibrate(summaries, scores), balance);
        Dense = [.. parser.Select(weight => balance[Parser] * weight), .. balance.AsSpan(Opinion)];
        Features = balance[Sparse];
        F1 = DevSet.F1(dev.Zip(scores, (example, each) => example.Counts[TensorPrimitives.IndexOfMax<float>(each)]));
        ExpectedF1 = Expect(dev, scores);
    }

    /// <summary>The final weights of the dense values.</summary>
    public float[] Dense { get; }

    /// <summary>Multiplies the weights of all features.</summary>
    public float Features { get; }

    public double F1 { get; }

    /// <summary>Settings are chosen by this, because the F1 of a few hundred winners is mostly noise.</summary>
    public double ExpectedF1 { get; }

    private static RankingList Summarise(RankingList list, float[] parser, float[] sparse)
    {
        var values = new float[list.Trees * Width];
        for (var tree = 0; tree < list.Trees; tree++)
        {
            var dense = list.Dense.AsSpan(tree * ListEvidence.Width, ListEvidence.Width);
            values[(tree * Width) + Parser] = TensorPrimitives.Dot(dense[..parser.Length], parser);
            values[(tree * Width) + Sparse] = sparse[tree];
            dense[ListEvidence.Opinion..].CopyTo(values.AsSpan((tree * Width) + Opinion));
        }

        return new RankingList(list.Costs, values);
    }

    /// <summary>The factor that makes a score the log-probability of being the list's best tree.</summary>
    private static float Calibrate(RankingList[] lists, float[][] scores)
    {
        const float Steep = 30, Least = 0.1f;
        var winnersOnly = lists.Zip(scores, (list, each) => new RankingList([.. list.Costs.Select(cost => Steep * cost)], each));
        float[] factor = [1];
        new RankingLoss([.. winnersOnly], margin: 0, threads: 1).Minimise(factor, penalty: 0);
        return Math.Max(factor[0], Least);
    }

    private static double Expect(IReadOnlyList<Example> dev, float[][] scores)
    {
        var (matched, all) = (0.0, 0.0);
        foreach (var (example, each) in dev.Zip(scores))
        {
            var best = each.Max();
            var weights = Array.ConvertAll(each, score => Math.Exp(Sharpening * (score - best)));
            matched += weights.Zip(example.Counts, (weight, counts) => weight * counts.Matched).Sum() / weights.Sum();
            all += weights.Zip(example.Counts, (weight, counts) => weight * (counts.Gold + counts.Test)).Sum() / weights.Sum();
        }

        return all == 0 ? 0 : 200 * matched / all;
    }
}
