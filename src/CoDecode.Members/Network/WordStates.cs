using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;

namespace CoDecode.Members.Network;

/// <summary>An encoder's output for each word, as the signed bytes that travel between members.</summary>
internal static class WordStates
{
    private const float Unit = 1f / 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Pack(Matrix states)
    {
        var values = states.Values;
        var bytes = GC.AllocateUninitializedArray<byte>(values.Length);
        var from = values.Vectors();
        var to = MemoryMarshal.Cast<byte, Vector<sbyte>>(bytes.AsSpan());
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = Vector.Narrow(
                Vector.Narrow(Round(from[4 * i]), Round(from[(4 * i) + 1])),
                Vector.Narrow(Round(from[(4 * i) + 2]), Round(from[(4 * i) + 3])));
        }

        for (var i = to.Length * Vector<sbyte>.Count; i < bytes.Length; i++)
        {
            bytes[i] = (byte)Round(new Vector<float>(values[i]))[0];
        }

        return bytes;
    }

    /// <summary>Adds to the leading columns of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<byte> bytes, Matrix states)
    {
        var width = bytes.Length / states.Rows;
        for (var row = 0; row < states.Rows; row++)
        {
            var from = MemoryMarshal.Cast<byte, sbyte>(bytes.Slice(row * width, width));
            SignedBytes.AddScaled(states[row], from, Unit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Round(Vector<float> values) => Vector.ConvertToInt32Native(
        Vector.Round(
            Vector.ClampNative(values * (1 / Unit), new Vector<float>(-sbyte.MaxValue), new Vector<float>(sbyte.MaxValue))));
}
