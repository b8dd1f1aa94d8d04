using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Text;
using CoDecode.Decoding;
using CoDecode.Learning;

namespace CoDecode.Members.Storage;

/// <summary>
/// Writes the values of a payload; every list is preceded by its length. <see cref="PayloadReader"/> mirrors it.
/// </summary>
internal sealed class PayloadWriter(Stream stream)
{
    public void Int(int value) => stream.Write(MemoryMarshal.AsBytes([value]));

    public void Float(float value) => stream.Write(MemoryMarshal.AsBytes([value]));

    public void Array<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Int(values.Length);
        stream.Write(MemoryMarshal.AsBytes(values));
    }

    public void Text(string value) => Array<byte>(Encoding.UTF8.GetBytes(value));

    public void List<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Int(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void Calibration(Calibration value) =>
        System.Array.ForEach([value.Slope, value.Intercept, value.TreeSlope, value.TreeIntercept], Float);

    public void Matrix(Matrix matrix) => Array<float>(matrix.Values);

    /// <summary>Writes a scale per row and a signed byte per value.</summary>
    public void RoundedMatrix(Matrix matrix)
    {
        var scales = new float[matrix.Rows];
        var bytes = new sbyte[matrix.Values.Length];
        var scaled = new float[matrix.Columns];
        for (var row = 0; row < matrix.Rows; row++)
        {
            scales[row] = Math.Max(MathF.Abs(TensorPrimitives.MaxMagnitude<float>(matrix[row])), 1e-12f) / sbyte.MaxValue;
            TensorPrimitives.Divide(matrix[row], scales[row], scaled);
            TensorPrimitives.Round<float>(scaled, scaled);
            TensorPrimitives.ConvertSaturating<float, sbyte>(scaled, bytes.AsSpan(row * matrix.Columns));
        }

        Array<float>(scales);
        Array<sbyte>(bytes);
    }
}
