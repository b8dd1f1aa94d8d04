using CoDecode.Learning.Kernels;
using CoDecode.Learning.Layers;

namespace CoDecode.Learning.Tests;

[TestClass]
public sealed class LstmTests
{
    private const int Width = 16;

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Forward_BatchOfUnequalLengths_MatchesThePlainRecurrence(bool reversed)
    {
        var random = new SeededRandom(1);
        var lstm = new Lstm(32, Width, reversed);
        lstm.Randomise(ref random);
        random.Fill(lstm.Input.Bias.Values, 0.5f);
        lstm.Input.Prepare();
        lstm.Recurrent.Prepare();
        var layout = new SequenceLayout([3, 7, 1, 7]);
        var (input, output) = (RandomMatrix.Create(layout.Rows, 32, 2), new Matrix(layout.Rows, Width));

        new LstmPass().Forward(lstm, layout, input, output);

        for (var sequence = 0; sequence < layout.Count; sequence++)
        {
            var (offset, length) = (layout.Offset(sequence), layout.Length(sequence));
            RandomMatrix.AssertClose(Plain(lstm, input.SliceRows(offset, length)), output.SliceRows(offset, length), 1e-3f);
        }
    }

    private static Matrix Plain(Lstm lstm, Matrix input)
    {
        static float Sigmoid(float x) => 1 / (1 + MathF.Exp(-x));
        Matrix output = new(input.Rows, Width), state = new(1, Width), gates = new(1, 4 * Width);
        var cell = new float[Width];
        for (var step = 0; step < input.Rows; step++)
        {
            var row = lstm.Reversed ? input.Rows - 1 - step : step;
            lstm.Input.Bias.CopyTo(gates);
            MatrixProduct.AddReference(input.SliceRows(row, 1), lstm.Input.Weights, gates);
            MatrixProduct.AddReference(state, lstm.Recurrent.Weights, gates);
            var z = gates[0];
            for (var i = 0; i < Width; i++)
            {
                cell[i] = (Sigmoid(z[Width + i]) * cell[i]) + (Sigmoid(z[i]) * MathF.Tanh(z[(2 * Width) + i]));
                output[row][i] = state[0][i] = Sigmoid(z[(3 * Width) + i]) * MathF.Tanh(cell[i]);
            }
        }

        return output;
    }
}
