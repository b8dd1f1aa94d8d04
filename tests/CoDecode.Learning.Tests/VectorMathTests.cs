using System.Numerics;
using CoDecode.Learning.Kernels;
using CoDecode.Learning.Layers;

namespace CoDecode.Learning.Tests;

[TestClass]
public sealed class VectorMathTests
{
    [TestMethod]
    public void Functions_AcrossTheirRange_MatchTheLibrary()
    {
        for (var x = -39f; x <= 39; x += 0.0137f)
        {
            var vector = new Vector<float>(x);
            Assert.AreEqual(Math.Tanh(x), VectorMath.Tanh(vector)[0], 1e-4);
            Assert.AreEqual(1 / (1 + Math.Exp(-x)), VectorMath.Sigmoid(vector)[0], 1e-4);
            Assert.AreEqual(1, VectorMath.Exp(vector)[0] / Math.Exp(x), 1e-5);
            Assert.AreEqual(x, VectorMath.Log(new Vector<float>(MathF.Exp(x)))[0], 1e-5);
        }
    }

    [TestMethod]
    public void Softmax_AnyLength_MatchesThePlainVersion()
    {
        for (var length = 1; length <= 40; length++)
        {
            var values = RandomMatrix.Create(1, length, length, deviation: 4)[0].ToArray();
            var expected = values.Select(value => Math.Exp(value) / values.Sum(other => Math.Exp(other))).ToArray();
            VectorMath.Softmax(values);
            for (var i = 0; i < length; i++)
            {
                Assert.AreEqual(expected[i], values[i], 1e-5);
            }
        }
    }

    [TestMethod]
    [DataRow(5)]
    [DataRow(48)]
    [DataRow(131)]
    public void AddScaled_SignedBytes_MatchesThePlainVersion(int length)
    {
        var bytes = Enumerable.Range(0, length).Select(i => (sbyte)(i * 37)).ToArray();
        var target = Enumerable.Repeat(1f, Matrix.Pad(length)).ToArray();

        SignedBytes.AddScaled(target, bytes, 0.25f);

        CollectionAssert.AreEqual(target.Select((_, i) => i < length ? 1 + (bytes[i] * 0.25f) : 1).ToArray(), target);
    }

    [TestMethod]
    public void Dropout_SameSeed_DropsTheSameShareAndKeepsTheMean()
    {
        static float[] Mask(ulong seed)
        {
            var values = Enumerable.Repeat(1f, 16_000).ToArray();
            Dropout.Apply(values, 0.25f, new SeededRandom(seed));
            return values;
        }

        Assert.AreEqual(0.25, Mask(1).Count(value => value == 0) / 16_000.0, 0.015);
        Assert.AreEqual(1, Mask(1).Average(), 0.02);
        CollectionAssert.AreEqual(Mask(1), Mask(1));
        CollectionAssert.AreNotEqual(Mask(1), Mask(2));
    }
}
