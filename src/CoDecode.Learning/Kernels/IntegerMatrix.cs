using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CoDecode.Learning.Kernels;

/// <summary>
/// The right factor of a product, rounded to 16-bit integers with a scale per column; the left one gets a scale per row.
/// One instruction then does twice the multiplications. Bytes would be no faster, since .NET 10 offers their dot product
/// at 256 bits only, and they would cost accuracy.
/// </summary>
public sealed class IntegerMatrix
{
    private const int WeightLimit = 1023;

    [ThreadStatic]
    private static MatrixBuffer? _scratch;

    private readonly PackedMatrix _pairs = new();
    private readonly Matrix _columnScales;

    /// <summary>The largest input that cannot overflow a sum.</summary>
    private readonly float _inputLimit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IntegerMatrix(Matrix weights)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Rows % Matrix.Lanes, 0);
        _inputLimit = Math.Min(short.MaxValue - 1, (int.MaxValue / WeightLimit / weights.Rows) - 1);
        _columnScales = new Matrix(1, weights.Columns);
        var scales = _columnScales[0].Vectors();
        scales.Fill(new Vector<float>(1e-12f));
        for (var row = 0; row < weights.Rows; row++)
        {
            var values = weights[row].Vectors();
            for (var i = 0; i < scales.Length; i++)
            {
                scales[i] = Vector.MaxNative(scales[i], Vector.Abs(values[i]) * (1f / WeightLimit));
            }
        }

        var paired = (_scratch ??= new MatrixBuffer()).Take(weights.Rows / 2, weights.Columns);
        for (var row = 0; row < paired.Rows; row++)
        {
            Span<Vector<float>> even = weights[2 * row].Vectors(), odd = weights[(2 * row) + 1].Vectors(),
                both = paired[row].Vectors();
            for (var i = 0; i < scales.Length; i++)
            {
                both[i] = Vector.AsVectorSingle(
                    (Round(even[i] / scales[i]) & new Vector<int>(0xFFFF)) | (Round(odd[i] / scales[i]) << 16));
            }
        }

        _pairs.Pack(paired);
    }

    /// <summary>Rounding takes two vectors at a time, which must fit the narrowest row.</summary>
    public static bool IsSupported => Sse41.IsSupported && 2 * Vector<float>.Count <= Matrix.Lanes;

    public static bool Supports(SimdWidth width) =>
        IsSupported
            && width switch { SimdWidth.Bits512 => Avx512BW.IsSupported, SimdWidth.Bits256 => Avx2.IsSupported, _ => true };

    /// <summary>result = left · this + bias</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(SimdWidth width, Matrix left, Matrix bias, Matrix result)
    {
        Span<float> rowScales = stackalloc float[MatrixProduct.RowBlock];
        for (var first = 0; first < left.Rows; first += rowScales.Length)
        {
            var sums = result.SliceRows(first, Math.Min(rowScales.Length, left.Rows - first));
            var rounded = (_scratch ??= new MatrixBuffer()).Take(sums.Rows, left.Columns / 2);
            for (var row = 0; row < sums.Rows; row++)
            {
                rowScales[row] = RoundRow(left[first + row].Vectors(), MemoryMarshal.Cast<float, Vector<short>>(rounded[row]));
            }

            Sum(width, rounded, sums);
            for (var row = 0; row < sums.Rows; row++)
            {
                Rescale(sums[row].Vectors(), rowScales[row], bias[0].Vectors());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Round(Vector<float> values) => Vector.ConvertToInt32Native(Vector.Round(values));

    private void Sum(SimdWidth width, Matrix left, Matrix sums)
    {
        switch (width)
        {
            case SimdWidth.Bits512:
                MatrixProduct.Multiply<PairSimd512, Vector512<int>, Four>(
                    left, transposeLeft: false, _pairs, sums, accumulate: false);
                break;
            case SimdWidth.Bits256:
                MatrixProduct.Multiply<PairSimd256, Vector256<int>, Two>(
                    left, transposeLeft: false, _pairs, sums, accumulate: false);
                break;
            default:
                MatrixProduct.Multiply<PairSimd128, Vector128<int>, Two>(
                    left, transposeLeft: false, _pairs, sums, accumulate: false);
                break;
        }
    }

    /// <summary>Returns the value of one unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float RoundRow(Span<Vector<float>> values, Span<Vector<short>> rounded)
    {
        var largest = new Vector<float>(1e-12f);
        foreach (var vector in values)
        {
            largest = Vector.MaxNative(largest, Vector.Abs(vector));
        }

        var scale = _inputLimit / VectorMath.Highest(largest);
        for (var i = 0; i < rounded.Length; i++)
        {
            rounded[i] = Vector.Narrow(Round(values[2 * i] * scale), Round(values[(2 * i) + 1] * scale));
        }

        return 1 / scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rescale(Span<Vector<float>> sums, float rowScale, Span<Vector<float>> bias)
    {
        var scales = _columnScales[0].Vectors()[..sums.Length];
        bias = bias[..sums.Length];
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] = Vector.MultiplyAddEstimate(
                Vector.ConvertToSingle(Vector.AsVectorInt32(sums[i])), scales[i] * rowScale, bias[i]);
        }
    }
}
