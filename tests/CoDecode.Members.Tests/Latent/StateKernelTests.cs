using CoDecode.Decoding;
using CoDecode.Members.Latent;

namespace CoDecode.Members.Tests.Latent;

[TestClass]
public sealed class StateKernelTests
{
    [TestMethod]
    [DataRow(1, 1, 1)]
    [DataRow(3, 5, 2)]
    [DataRow(4, 8, 16)]
    [DataRow(13, 3, 9)]
    [DataRow(22, 17, 31)]
    public void Kernels_AnyNumbersOfStates_AgreeWithThePlainLoops(int parents, int lefts, int rights)
    {
        var random = new Random(parents);
        float[] Vector(int states) =>
            [.. Enumerable.Range(0, StateKernels.Pad(states)).Select(at => at < states && at % 5 != 1 ? random.NextSingle() : 0)];
        var backbone = new Backbone(new LabelSet([], []), [Backbone.None], 2, [new Rule(0, 1, 2)]);
        var (weights, counts) =
            (new RuleTable(backbone, [parents, lefts, rights]), new RuleTable(backbone, [parents, lefts, rights]));
        for (var state = 0; state < parents; state++)
        {
            Vector(lefts * rights).AsSpan(0, lefts * rights).CopyTo(weights.Row(0, state));
        }

        var (block, outside, left, right) = (weights.Blocks[0], Vector(parents), Vector(lefts), Vector(rights));
        var (inside, outLeft, outRight, pairs) =
            (new float[parents], new float[lefts], new float[right.Length], weights.NewRow());
        Array.Fill(pairs, float.NaN);
        StateKernels.Pair(block, ref left[0], ref right[0], ref pairs[0]);
        StateKernels.Gather(block, weights.Values, ref pairs[0], 1, ref inside[0]);
        StateKernels.Count(block, counts.Values, ref outside[0], ref pairs[0]);
        Array.Fill(pairs, float.NaN);
        StateKernels.Spread(block, weights.Values, ref outside[0], ref pairs[0]);
        var posterior = StateKernels.Share(block, ref pairs[0], 1, ref left[0], ref right[0], ref outLeft[0], ref outRight[0]);

        var plain = PlainKernels.Apply(weights, 0, outside, left, right);
        AssertClose(plain.Inside, inside);
        AssertClose(plain.LeftOutside, outLeft);
        AssertClose(plain.RightOutside, outRight[..rights]);
        AssertClose(plain.Gradient, [.. Enumerable.Range(0, parents).SelectMany(state => counts.Row(0, state).ToArray())]);
        AssertClose([plain.Inside.Zip(outside, (one, other) => one * other).Sum()], [posterior]);
    }

    private static void AssertClose(float[] expected, float[] found)
    {
        Assert.HasCount(expected.Length, found);
        foreach (var (one, other) in expected.Zip(found))
        {
            Assert.AreEqual(one, other, 1e-4f * one);
        }
    }
}
