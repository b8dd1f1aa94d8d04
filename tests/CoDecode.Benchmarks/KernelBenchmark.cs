using System.Diagnostics;
using System.Runtime.InteropServices;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;

namespace CoDecode.Benchmarks;

/// <summary>The matrix kernels on one thread, at the shapes that parsing uses, beside a BLAS library.</summary>
internal static unsafe class KernelBenchmark
{
    private const int RowMajor = 101, NoTranspose = 111;

    public static void Run(string? blasLibrary)
    {
        var blas = blasLibrary is null ? 0 : NativeLibrary.GetExport(NativeLibrary.Load(blasLibrary), "cblas_sgemm");
        Table.Header("Rows × depth × columns", "128-bit", "256-bit", "512-bit", "16-bit integers", "BLAS");
        foreach (var (rows, depth, columns) in new[] { (1000, 320, 640), (40, 160, 640), (1, 160, 640) })
        {
            Matrix left = new(rows, depth), right = new(depth, columns), bias = new(1, columns), result = new(rows, columns);
            new SeededRandom(1).Fill(left.Values, 1);
            new SeededRandom(2).Fill(right.Values, 1);
            var (packed, rounded) = (new PackedMatrix().Pack(right), new IntegerMatrix(right));
            string Rate(bool available, Action multiply) =>
                available ? $"{2e-9 * rows * depth * columns * CallsPerSecond(multiply):F0}" : "";
            Table.Row(
            [
                $"{rows} × {depth} × {columns}",
                .. Enum.GetValues<SimdWidth>().Select(width =>
                    Rate(width <= Simd.Widest, () =>
                        MatrixProduct.Multiply(width, left, transposeLeft: false, packed, result, accumulate: false))),
                Rate(IntegerMatrix.IsSupported, () => rounded.Multiply(Simd.Widest, left, bias, result)),
                Rate(blas != 0, () => Sgemm(blas, left, right, result)),
            ]);
        }
    }

    private static void Sgemm(nint function, Matrix left, Matrix right, Matrix result)
    {
        fixed (float* a = left.Values, b = right.Values, c = result.Values)
        {
            var sgemm =
                (delegate* unmanaged<int, int, int, int, int, int, float, float*, int, float*, int, float, float*, int, void>)
                function;
            sgemm(
                RowMajor, NoTranspose, NoTranspose, left.Rows, right.Columns, left.Columns, 1, a, left.Stride, b, right.Stride, 0,
                c, result.Stride);
        }
    }

    private static double CallsPerSecond(Action call)
    {
        call();
        var (clock, calls) = (Stopwatch.StartNew(), 0);
        for (; clock.Elapsed.TotalSeconds < 0.4; calls++)
        {
            call();
        }

        return calls / clock.Elapsed.TotalSeconds;
    }
}
