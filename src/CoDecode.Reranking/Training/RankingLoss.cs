using System.Numerics.Tensors;
using CoDecode.Learning.Optimisers;

namespace CoDecode.Reranking.Training;

/// <summary>
/// The maximum-entropy objective of Charniak and Johnson, softened in two ways that suit small treebanks: trees nearly as good as
/// the best share the target, and a tree must lose by a margin that grows with its cost (Gimpel and Smith 2010).
/// </summary>
/// <param name="lists">What to fit.</param>
/// <param name="margin">The margin for each unit of cost. At 0 the scores are log-probabilities.</param>
/// <param name="threads">Changes the speed only, since the sums are always taken in the same order.</param>
internal sealed class RankingLoss(IReadOnlyList<RankingList> lists, float margin, int threads)
{
    private const int Shards = 8;
    private const double Tolerance = 5e-4;

    /// <summary>Dense values are few and always there, so they need only enough of a penalty to keep them finite.</summary>
    private const float DensePenalty = 0.1f;

    private readonly int _width = lists.Count == 0 ? 0 : lists[0].Width;
    private readonly int _mostTrees = lists.Select(list => list.Trees).DefaultIfEmpty().Max();
    private readonly int _mostParts = lists.Select(list => list.Parts).DefaultIfEmpty().Max();
    private readonly float[]?[] _gradients = new float[Shards][];

    /// <summary>Moves the weights to the minimum, under a Gaussian prior whose precision is <paramref name="penalty"/>.</summary>
    public double Minimise(float[] weights, float penalty) => Lbfgs.Minimise(
        (point, gradient) => Evaluate(point, penalty, gradient), weights, Curvatures(weights.Length, penalty), Tolerance);

    public double Evaluate(float[] weights, float penalty, float[] gradient)
    {
        var losses = new double[Shards];
        Parallel.For(0, Shards, new ParallelOptions { MaxDegreeOfParallelism = threads }, shard =>
            losses[shard] = EvaluateShard(shard, weights, _gradients[shard] ??= new float[weights.Length]));
        TensorPrimitives.Multiply(weights, penalty, gradient);
        TensorPrimitives.Multiply(weights.AsSpan(0, _width), DensePenalty, gradient);
        var loss = losses.Sum() + (TensorPrimitives.Dot<float>(weights, gradient) / 2);
        Array.ForEach(_gradients, shard => TensorPrimitives.Add(gradient, shard, gradient));
        return loss;
    }

    private double EvaluateShard(int shard, float[] weights, float[] gradient)
    {
        var (parts, allScores, allTargets) = (new float[_mostParts], new float[_mostTrees], new float[_mostTrees]);
        var loss = 0.0;
        Array.Clear(gradient);
        for (var index = shard; index < lists.Count; index += Shards)
        {
            var list = lists[index];
            Span<float> scores = allScores.AsSpan(0, list.Trees), targets = allTargets.AsSpan(0, list.Trees);
            list.Score(weights, parts, scores);
            TensorPrimitives.MultiplyAdd(list.Costs, margin, scores, scores);
            TensorPrimitives.Negate(list.Costs, targets);
            TensorPrimitives.SoftMax(targets, targets);

            TensorPrimitives.Subtract(scores, TensorPrimitives.Max<float>(scores), scores);
            loss -= TensorPrimitives.Dot<float>(targets, scores);
            TensorPrimitives.Exp(scores, scores);
            var total = TensorPrimitives.Sum<float>(scores);
            loss += Math.Log(total);
            TensorPrimitives.Divide(scores, total, scores);
            TensorPrimitives.Subtract(scores, targets, scores);
            list.AddGradient(scores, parts, gradient);
        }

        return loss;
    }

    /// <summary>A part's variance over its list is taken to be the same everywhere.</summary>
    private float[] Curvatures(int count, float penalty)
    {
        const float PartVariance = 0.1f;
        var curvatures = new float[count];
        Array.Fill(curvatures, penalty);
        curvatures.AsSpan(0, _width).Fill(DensePenalty);
        foreach (var list in lists)
        {
            Array.ForEach(list.Features, feature => curvatures[feature] += PartVariance);
            for (var at = 0; at < list.Dense.Length; at++)
            {
                curvatures[at % _width] += list.Dense[at] * list.Dense[at] / list.Trees;
            }
        }

        return curvatures;
    }
}
