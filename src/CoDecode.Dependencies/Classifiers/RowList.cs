using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CoDecode.Learning;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>
/// A sparse vector: where some rows start in a table of weights, with a factor for each. Widths are multiples of
/// <see cref="Matrix.Lanes"/>. Each lane is summed in the order of the rows, so results do not depend on the processor.
/// </summary>
internal sealed class RowList(int capacity)
{
    public int[] Starts { get; } = new int[capacity];

    public float[] Factors { get; } = new float[capacity];

    public int Count { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, float factor) => (Starts[Count], Factors[Count++]) = (start, factor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(ReadOnlySpan<float> one, ReadOnlySpan<float> other)
    {
        var mine = MemoryMarshal.Cast<float, Vector128<float>>(one);
        var theirs = MemoryMarshal.Cast<float, Vector128<float>>(other);
        var (even, odd) = (Vector128<float>.Zero, Vector128<float>.Zero);
        for (var i = 0; i < mine.Length; i += 2)
        {
            even += mine[i] * theirs[i];
            odd += mine[i + 1] * theirs[i + 1];
        }

        even += odd;
        return even[0] + even[1] + even[2] + even[3];
    }

    /// <summary>The reference for <see cref="Sum"/>.</summary>
    public void SumPlainly(ReadOnlySpan<float> table, Span<float> sum)
    {
        sum.Clear();
        for (var row = 0; row < Count; row++)
        {
            for (var column = 0; column < sum.Length; column++)
            {
                sum[column] += Factors[row] * table[Starts[row] + column];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<float> table, Span<float> sum)
    {
        var target = MemoryMarshal.Cast<float, Vector<float>>(sum);
        var starts = Starts.AsSpan(0, Count);
        var (factors, done) = (Factors, 0);
        for (; done + 4 <= target.Length; done += 4)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            for (var row = 0; row < starts.Length; row++)
            {
                var values = table.Slice(starts[row] + (done * Vector<float>.Count), 4 * Vector<float>.Count);
                ref var first = ref Unsafe.As<float, Vector<float>>(ref MemoryMarshal.GetReference(values));
                var factor = new Vector<float>(factors[row]);
                a += factor * first;
                b += factor * Unsafe.Add(ref first, 1);
                c += factor * Unsafe.Add(ref first, 2);
                d += factor * Unsafe.Add(ref first, 3);
            }

            (target[done], target[done + 1], target[done + 2], target[done + 3]) = (a, b, c, d);
        }

        for (; done < target.Length; done++)
        {
            var total = Vector<float>.Zero;
            for (var row = 0; row < starts.Length; row++)
            {
                total += factors[row] * new Vector<float>(table[(starts[row] + (done * Vector<float>.Count))..]);
            }

            target[done] = total;
        }
    }

    /// <summary>Adds to each row its factor times the rate times the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Span<float> table, ReadOnlySpan<float> step, float rate)
    {
        var source = MemoryMarshal.Cast<float, Vector<float>>(step);
        for (var row = 0; row < Count; row++)
        {
            var target = MemoryMarshal.Cast<float, Vector<float>>(table.Slice(Starts[row], step.Length));
            var factor = new Vector<float>(Factors[row] * rate);
            for (var i = 0; i < target.Length; i++)
            {
                target[i] += factor * source[i];
            }
        }
    }
}
