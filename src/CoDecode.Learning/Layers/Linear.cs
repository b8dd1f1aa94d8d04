using System.Runtime.InteropServices;
using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>y = x · weights + bias, for many rows x at once.</summary>
public sealed class Linear(int inputs, int outputs)
{
    private readonly PackedMatrix _packed = new();
    private readonly PackedMatrix _packedTransposed = new();
    private IntegerMatrix? _rounded;
    private Matrix? _weights;
    private ReadOnlyMemory<byte> _stored;

    /// <summary>Made on first use, since a loaded layer that only runs forward has no need of them.</summary>
    public Matrix Weights => _weights ??= Expand(new Matrix(inputs, outputs));

    public Matrix Bias { get; } = new(1, outputs);

    public int Inputs => inputs;

    public int Outputs => outputs;

    public void Randomise(ref SeededRandom random, float gain) => random.Fill(Weights.Values, gain / MathF.Sqrt(Inputs));

    /// <summary>Makes the passes see the current weights.</summary>
    public void Prepare()
    {
        _rounded = null;
        _packed.Pack(Weights);
        _packedTransposed.PackTransposed(Weights);
    }

    /// <summary>
    /// Takes the bytes of stored weights and prepares for forward passes only, in integer arithmetic where the processor
    /// makes that faster.
    /// </summary>
    public void Load(ReadOnlyMemory<byte> weights, MatrixBuffer scratch)
    {
        (_stored, _weights) = (weights, null);
        var values = Expand(scratch.Take(inputs, outputs));
        if (IntegerMatrix.IsSupported)
        {
            _rounded = new IntegerMatrix(values);
        }
        else
        {
            _packed.Pack(values);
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

    private Matrix Expand(Matrix target)
    {
        _stored.Span.CopyTo(MemoryMarshal.AsBytes(target.Values));
        return target;
    }
}
