using System.Numerics;
using System.Runtime.CompilerServices;
using Block = CoDecode.Members.Latent.RuleTable.Block;

namespace CoDecode.Members.Latent;

/// <summary>
/// The inner loops of inside-outside; <see cref="PlainKernels"/> says what they compute. Inside vectors are padded with zeros
/// to whole SIMD vectors, the padding of outside vectors holds anything, and scratch rows come from
/// <see cref="RuleTable.NewRow"/>.
/// </summary>
internal static class StateKernels
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private static int Lanes => Vector<float>.Count;

    public static int Pad(int count) => (count + Lanes - 1) & -Lanes;

    /// <summary>Two to a power, or zero where that is too small for a float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float PowerOfTwo(int exponent) => BitConverter.Int32BitsToSingle(Math.Clamp(exponent + 127, 0, 254) << 23);

    /// <summary>Scales the highest value into [1, 2) and returns the exponent taken out, or null if all are zero.</summary>
    [MethodImpl(Hot)]
    public static int? Normalise(Span<float> padded)
    {
        ref var values = ref padded[0];
        var highest = Vector<int>.Zero;
        for (var at = 0; at < padded.Length; at += Lanes)
        {
            highest = Vector.Max(highest, Vector.AsVectorInt32(Load(ref values, at)));
        }

        var bits = 0;
        for (var lane = 0; lane < Lanes; lane++)
        {
            bits = Math.Max(bits, highest[lane]);
        }

        var exponent = (bits >> 23) - 127;
        var scale = PowerOfTwo(-exponent);
        for (var at = 0; at < padded.Length; at += Lanes)
        {
            Store(Load(ref values, at) * scale, ref values, at);
        }

        return bits == 0 ? null : exponent;
    }

    /// <summary>
    /// The products of the children's states, laid out like a rule's row. Each store overwrites the last one's padding.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Pair(in Block block, ref float left, ref float right, ref float pairs)
    {
        var (lefts, rights) = (block.Lefts, block.Rights);
        for (var state = 0; state < lefts; state++)
        {
            var factor = new Vector<float>(Unsafe.Add(ref left, state));
            for (var at = 0; at < rights; at += Lanes)
            {
                Store(factor * Load(ref right, at), ref pairs, (state * rights) + at);
            }
        }

        Store(Vector<float>.Zero, ref pairs, lefts * rights);
    }

    /// <summary>Adds each row's product with the pairs to the parent's inside scores.</summary>
    [MethodImpl(Hot)]
    public static void Gather(in Block block, float[] weights, ref float pairs, float scale, ref float parent)
    {
        var (state, stride) = (0, block.Stride);
        for (; state + 4 <= block.Parents; state += 4)
        {
            ref var rows = ref weights[block.Offset + (state * stride)];
            Vector<float> first = default, second = default, third = default, fourth = default;
            for (var at = 0; at < stride; at += Lanes)
            {
                var pair = Load(ref pairs, at);
                first = Vector.MultiplyAddEstimate(pair, Load(ref rows, at), first);
                second = Vector.MultiplyAddEstimate(pair, Load(ref rows, at + stride), second);
                third = Vector.MultiplyAddEstimate(pair, Load(ref rows, at + (2 * stride)), third);
                fourth = Vector.MultiplyAddEstimate(pair, Load(ref rows, at + (3 * stride)), fourth);
            }

            Unsafe.Add(ref parent, state) += scale * Vector.Sum(first);
            Unsafe.Add(ref parent, state + 1) += scale * Vector.Sum(second);
            Unsafe.Add(ref parent, state + 2) += scale * Vector.Sum(third);
            Unsafe.Add(ref parent, state + 3) += scale * Vector.Sum(fourth);
        }

        for (; state < block.Parents; state++)
        {
            Unsafe.Add(ref parent, state) += scale * Dot(ref weights[block.Offset + (state * stride)], ref pairs, stride);
        }
    }

    /// <summary>The sum of the rows, weighted by the parent's outside scores. Most of those are zero.</summary>
    [MethodImpl(Hot)]
    public static void Spread(in Block block, float[] weights, ref float parent, ref float pairs)
    {
        for (var at = 0; at <= block.Stride; at += Lanes)
        {
            Store(Vector<float>.Zero, ref pairs, at);
        }

        for (var state = 0; state < block.Parents; state++)
        {
            if (Unsafe.Add(ref parent, state) is > 0 and var outside)
            {
                AddScaled(ref pairs, ref weights[block.Offset + (state * block.Stride)], outside, block.Stride);
            }
        }
    }

    /// <summary>Adds what <see cref="Spread"/> gave to the children's outside scores, and returns the rule's posterior.</summary>
    [MethodImpl(Hot)]
    public static float Share(
        in Block block, ref float pairs, float scale, ref float left, ref float right, ref float outLeft, ref float outRight)
    {
        var (lefts, rights, posterior) = (block.Lefts, block.Rights, 0f);
        for (var state = 0; state < lefts; state++)
        {
            var (inside, sums) = (Unsafe.Add(ref left, state), Vector<float>.Zero);
            var factor = new Vector<float>(inside * scale);
            for (var at = 0; at < rights; at += Lanes)
            {
                var pair = Load(ref pairs, (state * rights) + at);
                sums = Vector.MultiplyAddEstimate(pair, Load(ref right, at), sums);
                Store(Vector.MultiplyAddEstimate(pair, factor, Load(ref outRight, at)), ref outRight, at);
            }

            var outside = scale * Vector.Sum(sums);
            Unsafe.Add(ref outLeft, state) += outside;
            posterior += outside * inside;
        }

        return posterior;
    }

    /// <summary>Adds the pairs to each row, weighted by the parent's outside scores.</summary>
    [MethodImpl(Hot)]
    public static void Count(in Block block, float[] counts, ref float parent, ref float pairs)
    {
        for (var state = 0; state < block.Parents; state++)
        {
            if (Unsafe.Add(ref parent, state) is > 0 and var outside)
            {
                AddScaled(ref counts[block.Offset + (state * block.Stride)], ref pairs, outside, block.Stride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ref float target, ref float source, float scale, int count)
    {
        var factor = new Vector<float>(scale);
        for (var at = 0; at < count; at += Lanes)
        {
            Store(Vector.MultiplyAddEstimate(Load(ref source, at), factor, Load(ref target, at)), ref target, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ref float one, ref float other, int count)
    {
        var sums = Vector<float>.Zero;
        for (var at = 0; at < count; at += Lanes)
        {
            sums = Vector.MultiplyAddEstimate(Load(ref one, at), Load(ref other, at), sums);
        }

        return Vector.Sum(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Load(ref float values, int at) => Vector.LoadUnsafe(ref values, (uint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> vector, ref float values, int at) => vector.StoreUnsafe(ref values, (uint)at);
}
