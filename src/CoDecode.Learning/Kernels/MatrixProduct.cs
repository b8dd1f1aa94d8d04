using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CoDecode.Learning.Kernels;

/// <summary>
/// Matrix products. Every element is summed in the order of the shared dimension, whatever the other rows are, which is
/// why parsing and training give the same bits at any batch size and thread count.
/// </summary>
public static unsafe class MatrixProduct
{
    // These keep a block of the left factor in the second-level cache and a panel of the right one in the first.
    internal const int RowBlock = 96;
    private const int DepthBlock = 128;

    [ThreadStatic]
    private static PackedMatrix? _scratch;

    /// <summary>result = left · right</summary>
    public static void Set(Matrix left, PackedMatrix right, Matrix result) =>
        Multiply(Simd.Widest, left, transposeLeft: false, right, result, accumulate: false);

    /// <summary>result += left · right</summary>
    public static void Add(Matrix left, PackedMatrix right, Matrix result) =>
        Multiply(Simd.Widest, left, transposeLeft: false, right, result, accumulate: true);

    /// <summary>result += leftᵀ · right</summary>
    public static void AddTransposed(Matrix left, Matrix right, Matrix result)
    {
        _scratch ??= new PackedMatrix();
        for (var start = 0; start < left.Rows; start += DepthBlock)
        {
            var depth = Math.Min(DepthBlock, left.Rows - start);
            var packed = _scratch.Pack(right.SliceRows(start, depth));
            Multiply(Simd.Widest, left.SliceRows(start, depth), transposeLeft: true, packed, result, accumulate: true);
        }
    }

    /// <summary>The plain version that the kernels are tested against: result += left · right.</summary>
    public static void AddReference(Matrix left, Matrix right, Matrix result)
    {
        for (var row = 0; row < result.Rows; row++)
        {
            for (var column = 0; column < result.Columns; column++)
            {
                for (var k = 0; k < left.Columns; k++)
                {
                    result[row][column] += left[row][k] * right[k][column];
                }
            }
        }
    }

    public static void Multiply(
        SimdWidth width, Matrix left, bool transposeLeft, PackedMatrix right, Matrix result, bool accumulate)
    {
        // Only AVX-512 has the 32 registers that a tile four vectors wide needs.
        switch (width)
        {
            case SimdWidth.Bits512:
                Multiply<Simd512, Vector512<float>, Four>(left, transposeLeft, right, result, accumulate);
                break;
            case SimdWidth.Bits256:
                Multiply<Simd256, Vector256<float>, Two>(left, transposeLeft, right, result, accumulate);
                break;
            default:
                Multiply<Simd128, Vector128<float>, Two>(left, transposeLeft, right, result, accumulate);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    internal static void Multiply<TSimd, TVector, TWide>(
        Matrix left, bool transposeLeft, PackedMatrix right, Matrix result, bool accumulate)
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TWide : IConstant
    {
        var (rows, depth) = transposeLeft ? (left.Columns, left.Rows) : (left.Rows, left.Columns);
        if (rows != result.Rows || depth != right.Rows || right.Columns != result.Columns)
        {
            throw new ArgumentException("The factors and the result do not fit together.");
        }

        if (rows == 0)
        {
            return;
        }

        fixed (float* a = &left.First, b = &right.Panels.First, c = &result.First)
        {
            var whole = new Tile
            {
                Left = a,
                LeftRowStep = transposeLeft ? 1 : left.Stride,
                LeftDepthStep = transposeLeft ? left.Stride : 1,
                Right = b,
                Result = c,
                ResultRowStep = result.Stride,
                Depth = depth,
                Accumulate = accumulate,
            };
            Sweep<TSimd, TVector, TWide>(whole, rows, result.Columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep<TSimd, TVector, TWide>(in Tile whole, int rows, int columns)
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TWide : IConstant
    {
        const int Panel = PackedMatrix.PanelWidth;
        var tile = whole;
        for (var block = 0; block < rows; block += RowBlock)
        {
            var blockEnd = Math.Min(rows, block + RowBlock);
            for (var column = 0; column < columns;)
            {
                var left = (columns - column) / TSimd.Count;
                var vectors = left >= TWide.Value ? TWide.Value : Math.Min(left, 2);
                tile.Right = whole.Right + ((nint)(column / Panel) * whole.Depth * Panel) + (column % Panel);
                for (var row = block; row < blockEnd; row += Tile.MaxRows)
                {
                    tile.Left = whole.Left + (row * whole.LeftRowStep);
                    tile.Result = whole.Result + (row * whole.ResultRowStep) + column;
                    if (vectors == TWide.Value)
                    {
                        tile.Run<TSimd, TVector, TWide>(blockEnd - row);
                    }
                    else if (vectors == 2)
                    {
                        tile.Run<TSimd, TVector, Two>(blockEnd - row);
                    }
                    else
                    {
                        tile.Run<TSimd, TVector, One>(blockEnd - row);
                    }
                }

                column += vectors * TSimd.Count;
            }
        }
    }
}
