namespace CoDecode.Learning.Tests;

[TestClass]
public sealed class LogisticRegressionTests
{
    private const double Free = double.NegativeInfinity;

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(8.0)]
    public void Fit_DataFromKnownWeights_RecoversThemFromAnyStart(double start)
    {
        double[] truth = [1.5, -0.7, 0.4];

        var weights = LogisticRegression.Fit(Draw(truth, 8000), [start, start, start], [Free, Free, Free]);

        Assert.IsTrue(truth.Zip(weights).All(pair => Math.Abs(pair.First - pair.Second) < 0.12), string.Join(' ', weights));
    }

    [TestMethod]
    public void Fit_TrueWeightBelowItsFloor_RestsOnTheFloorAndIsBestInTheOthers()
    {
        var cases = Draw([1.5, -0.7, 0.4], 1000);

        var weights = LogisticRegression.Fit(cases, [1, 0.25, 0], [0.05, 0.25, Free]);

        // At a constrained optimum the loss is level in the free weights, and would fall below the floor.
        double Slope(int i) => cases.Sum(item => (Chance(weights, item.Features) - (item.Outcome ? 1 : 0)) * item.Features[i]);
        Assert.AreEqual(0.25, weights[1], 1e-9);
        Assert.IsGreaterThan(10, Slope(1));
        Assert.AreEqual(0, Slope(0) + (weights[0] - 1), 1e-2);
        Assert.AreEqual(0, Slope(2) + weights[2], 1e-2);
    }

    [TestMethod]
    public void Fit_SeparableData_StopsWhereThePriorBalancesIt()
    {
        (float[], bool)[] cases = [.. Enumerable.Range(0, 100).Select(i => (new[] { i % 2 == 0 ? 1f : -1f }, i % 2 == 0))];

        var weight = LogisticRegression.Fit(cases, [0], [Free]).Single();

        // Each of the 100 cases pulls with 1 / (1 + e^w), and the prior pulls back with w.
        Assert.AreEqual(100 / (1 + Math.Exp(weight)), weight, 1e-4);
    }

    [TestMethod]
    public void Fit_TwoCopiesOfAFeature_SplitsItsWeightEvenly()
    {
        (float[], bool)[] cases =
            [.. Draw([2, 0, 0], 3000).Select(item => (new[] { item.Features[0], item.Features[0] }, item.Outcome))];

        var weights = LogisticRegression.Fit(cases, [0, 0], [0, 0]);

        Assert.AreEqual(2, weights.Sum(), 0.2);
        Assert.AreEqual(weights[0], weights[1], 0.01);
    }

    [TestMethod]
    public void Fit_NoCasesOrAFeatureThatIsAlwaysZero_KeepsThePrior()
    {
        CollectionAssert.AreEqual(new[] { 1, -0.5 }, LogisticRegression.Fit([], [1, -0.5], [0.05, Free]));
        Assert.AreEqual(0.75, LogisticRegression.Fit([([1, 0], true), ([-1, 0], false)], [0, 0.75], [Free, Free])[1]);
    }

    private static double Chance(double[] weights, float[] features) =>
        1 / (1 + Math.Exp(-weights.Zip(features, (w, x) => w * x).Sum()));

    /// <summary>Two correlated features and a constant.</summary>
    private static (float[] Features, bool Outcome)[] Draw(double[] truth, int count)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable.Range(0, count).Select(_ => (4 * random.NextSingle()) - 2)
                .Select(first => new[] { first, (first / 2) + (4 * random.NextSingle()) - 2, 1 })
                .Select(features => (features, random.NextDouble() < Chance(truth, features))),
        ];
    }
}
