using CoDecode.Reranking.Features;
using CoDecode.Reranking.Tests.Features;
using CoDecode.Reranking.Training;

namespace CoDecode.Reranking.Tests.Training;

[TestClass]
public sealed class RankingLossTests
{
    private static readonly Example[] Examples = [.. Enumerable.Range(0, 12).Select(seed => RandomLists.Create(seed, trees: 8))];
    private static readonly ListEncoder Encoder = new(Examples, RandomLists.Everything, threads: 1);
    private static readonly RankingList[] Lists = Encoder.Encode(Examples, RandomLists.Everything);

    [TestMethod]
    public void Evaluate_Gradient_MatchesFiniteDifferences()
    {
        const float Step = 0.01f;
        var loss = new RankingLoss(Lists, margin: 1, threads: 1);
        var (weights, gradient, ignored) = (RandomWeights(), new float[Encoder.Size], new float[Encoder.Size]);

        loss.Evaluate(weights, penalty: 3, gradient);

        foreach (var place in Enumerable.Range(0, Encoder.Size).Where(place => place < ListEvidence.Width || place % 37 == 0))
        {
            double At(float shift) => loss.Evaluate([.. weights.Select((w, i) => i == place ? w + shift : w)], 3, ignored);
            Assert.AreEqual((At(Step) - At(-Step)) / (2 * Step), gradient[place], 0.01 + (0.01 * Math.Abs(gradient[place])));
        }
    }

    [TestMethod]
    public void Score_AnEncodedList_AgreesWithTheStoredWeights()
    {
        var weights = RandomWeights();
        var stored = new FeatureWeights(
            weights[..ListEvidence.Width], Encoder.Places.ToDictionary(pair => pair.Key, pair => weights[pair.Value]));
        var pool = new ExtractorPool(RandomLists.Everything);

        foreach (var (example, list) in Examples.Zip(Lists))
        {
            var expected = pool.Read(example.List, example.Annotation, stored.Score);
            Assert.IsLessThan(1e-4f, list.Score(weights).Zip(expected, (a, b) => Math.Abs(a - b)).Max());
        }
    }

    [TestMethod]
    public void Minimise_OnAnyThreads_EndsAtTheSameLowerPoint()
    {
        var (one, three) = (new float[Encoder.Size], new float[Encoder.Size]);
        var loss = new RankingLoss(Lists, margin: 1, threads: 1);
        var start = loss.Evaluate(one, penalty: 10, new float[Encoder.Size]);

        var end = loss.Minimise(one, penalty: 10);
        new RankingLoss(Lists, margin: 1, threads: 3).Minimise(three, penalty: 10);

        Assert.IsLessThan(0.8 * start, end);
        CollectionAssert.AreEqual(one, three);
    }

    private static float[] RandomWeights()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Encoder.Size).Select(_ => 0.05f * (random.NextSingle() - 0.5f))];
    }
}
