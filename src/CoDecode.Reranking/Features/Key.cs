using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CoDecode.Reranking.Features;

/// <summary>
/// A sequence of words, labels and numbers as a 64-bit hash; <c>+</c> appends to it. Rerankers store keys, so neither this hash
/// nor any feature that is made with it may change within a format version.
/// </summary>
internal readonly record struct Key(ulong Bits)
{
    /// <summary>Stands for what is not there, such as the word before the first.</summary>
    public static Key None => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Key operator +(Key first, Key second)
    {
        var mixed = (BitOperations.RotateLeft(first.Bits, 23) + second.Bits + 1) * 0x9E3779B97F4A7C15;
        return new Key(mixed ^ (mixed >> 32));
    }

    public static Key operator +(Key first, int number) => first + new Key((ulong)number);

    public static Key operator +(Key first, bool flag) => first + (flag ? 1 : 0);

    public static Key Of(ReadOnlySpan<char> text) => new(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text)));

    /// <summary>Counts up to 4 stand for themselves; larger ones fall into ever wider bins.</summary>
    public static int Bin(int count) => count switch
    {
        <= 4 => count,
        <= 6 => 5,
        <= 9 => 6,
        <= 14 => 7,
        <= 22 => 8,
        _ => 9,
    };

    public override int GetHashCode() => (int)Bits;
}
