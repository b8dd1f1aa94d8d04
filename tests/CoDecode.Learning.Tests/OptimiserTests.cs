using CoDecode.Learning.Kernels;
using CoDecode.Learning.Layers;
using CoDecode.Learning.Optimisers;

namespace CoDecode.Learning.Tests;

[TestClass]
public sealed class OptimiserTests
{
    [TestMethod]
    public void Orthogonalise_RowsOfVeryDifferentSize_ComeOutNearlyOrthonormal()
    {
        var x = RandomMatrix.Create(16, 64, 1);
        VectorMath.Blend(x[0], 0, x[0], 20);

        new Muon(x).Orthogonalise(x);

        var gram = new Matrix(16, 16);
        MatrixProduct.AddReference(x, RandomMatrix.Transpose(x), gram);
        for (var i = 0; i < 16; i++)
        {
            for (var j = 0; j < 16; j++)
            {
                Assert.AreEqual(i == j ? 0.9 : 0, gram[i][j], 0.5);
            }
        }
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Update_LeastSquares_FindsTheTrueWeights(bool hidden)
    {
        const int Steps = 300;
        var (input, truth) = (RandomMatrix.Create(64, 16, 1), RandomMatrix.Create(16, 32, 2, deviation: 0.3f));
        Matrix target = new(64, 32), error = new(64, 32);
        MatrixProduct.AddReference(input, truth, target);
        var layer = new Linear(16, 32);
        layer.Prepare();
        var optimiser = new LinearOptimiser(layer, hidden, rate: 0.02f, weightDecay: 0);

        for (var step = 1; step <= Steps; step++)
        {
            layer.Forward(input, error);
            VectorMath.AddScaled(error.Values, target.Values, -1);
            var tape = new GradientTape();
            tape.Record(layer, input, error);
            optimiser.Update([tape], step, 1 - ((float)step / Steps));
        }

        RandomMatrix.AssertClose(truth, layer.Weights, 0.01f);
    }

    [TestMethod]
    public void Update_Embedding_MovesOnlyTheRowsUsedAgainstTheirGradient()
    {
        var table = new Embedding(3, 16);
        var gradient = new Matrix(1, 16);
        gradient[0].Fill(5);
        var tape = new GradientTape();
        tape.Record(table, [new Feature(2), new Feature(0, -0.5f)], gradient, 0);

        new EmbeddingOptimiser(table, rate: 0.1f, weightDecay: 0).Update([tape], 1, 1);

        Assert.AreEqual(0.1f, table.Weights[0][7], 1e-5f);
        Assert.AreEqual(0, table.Weights[1][7]);
        Assert.AreEqual(-0.1f, table.Weights[2][7], 1e-5f);
    }

    [TestMethod]
    public void Update_EmbeddingWithFrozenRows_NeitherMovesNorDecaysThem()
    {
        var table = new Embedding(4, 16);
        table.Weights.Values.Fill(1);
        var gradient = new Matrix(1, 16);
        gradient[0].Fill(5);
        var tape = new GradientTape();
        tape.Record(table, [new Feature(3), new Feature(1), new Feature(2)], gradient, 0);

        new EmbeddingOptimiser(table, rate: 0.1f, weightDecay: 0.5f, trainedRows: 2).Update([tape], 1, 1);

        // Row 1 decays by 0.1 · 0.5 and steps by 0.1.
        Assert.AreEqual(0.85f, table.Weights[1][7], 1e-5f);
        Assert.IsFalse(table.Weights.SliceRows(2, 2).Values.ContainsAnyExcept(1f));
    }
}
