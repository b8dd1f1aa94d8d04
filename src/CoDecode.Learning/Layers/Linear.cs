using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>y = x · weights + bias, for many rows x at once.</summary>
public sealed class Linear(int inputs, int outputs)
{
    private readonly PackedMatrix _packed = new();
    private readonly PackedMatrix _packedTransposed = new();
    private IntegerMatrix? _rounded;

    public Matrix Weights { get; } = new(inputs, outputs);

    public Matrix Bias { get; } = new(1, outputs);

    public int Inputs => Weights.Rows;

    public int Outputs => Weights.Columns;

    public void Randomise(ref SeededRandom random, float gain) => random.Fill(Weights.Values, gain / MathF.Sqrt(Inputs));

    /// <summary>Makes the passes see the current weights.</summary>
    public void Prepare()
    {
        _rounded = null;
        _packed.Pack(Weights);
        _packedTransposed.PackTransposed(Weights);
    }

    /// <summary>Prepares for forward passes only, in integer arithmetic where the processor makes that faster.</summary>
    public void Freeze()
    {
        if (IntegerMatrix.IsSupported)
        {
            _rounded = new IntegerMatrix(Weights);
        }
        else
        {
            _packed.Pack(Weights);
        }
    }

    public void Forward(Matrix input, Matrix output)
    {
        if (_rounded is not null)
        {
            _rounded.Multiply(Simd.Widest, input, Bias, output);
            return;
        }

        for (var row = 0; row < output.Rows; row++)
        {
            Bias[0].CopyTo(output[row]);
        }

        MatrixProduct.Add(input, _packed, output);
    }

    /// <summary>Adds to the gradient of the input. The weights' own gradient is left to a <see cref="GradientTape"/>.</summary>
    public void Backward(Matrix outputGradient, Matrix inputGradient) =>
        MatrixProduct.Add(outputGradient, _packedTransposed, inputGradient);
}
