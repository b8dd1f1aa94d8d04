using CoDecode.Learning.Optimisers;

namespace CoDecode.Learning.Tests;

[TestClass]
public sealed class LbfgsTests
{
    [TestMethod]
    public void Minimise_ACoupledIllConditionedBowl_FindsItsBottom()
    {
        float[] bottom = [.. Enumerable.Range(0, 20).Select(i => MathF.Sin(i))];
        double Bowl(float[] point, float[] gradient)
        {
            var total = point.Zip(bottom, (x, centre) => x - centre).Sum();
            for (var i = 0; i < point.Length; i++)
            {
                gradient[i] = ((1 + (i * i)) * (point[i] - bottom[i])) + (5 * total);
            }

            return 1 + (point.Select((x, i) => (x - bottom[i]) * (double)gradient[i]).Sum() / 2);
        }

        var point = new float[bottom.Length];
        var value = Lbfgs.Minimise(Bowl, point, [.. bottom.Select(_ => 1f)], tolerance: 1e-9);

        Assert.AreEqual(1, value, 1e-5);
        Assert.IsLessThan(0.01f, point.Zip(bottom, (x, centre) => Math.Abs(x - centre)).Max());
    }

    [TestMethod]
    public void Minimise_AFlatFunction_StaysWhereItIs()
    {
        float[] point = [3];

        Assert.AreEqual(7, Lbfgs.Minimise((_, gradient) => 7 + (gradient[0] = 0), point, [1], tolerance: 1e-9));
        Assert.AreEqual(3, point[0]);
    }
}
