using System.Buffers.Binary;

namespace CoDecode.Testing;

/// <summary>Makes damaged copies of good input. The same seed always gives the same copy.</summary>
/// <param name="original">The good input.</param>
/// <param name="fragments">Pieces of the format's syntax, which are put in at random.</param>
internal sealed class Mutator(byte[] original, params byte[][] fragments)
{
    private static readonly int[] EdgeIntegers =
        [0, 1, -1, 2, 16, 255, 1000, 4096, 65_536, 1 << 20, 1 << 28, int.MaxValue, int.MinValue];

    private static readonly float[] EdgeFloats =
        [float.NaN, float.PositiveInfinity, float.NegativeInfinity, float.MaxValue, float.MinValue, float.Epsilon, -1, 9e5f];

    // Most of a binary file is weights. Its structure lies where four bytes read as a small number.
    private readonly int[] _counts =
    [
        .. Enumerable.Range(0, Math.Max(0, original.Length - 3))
            .Where(at => BinaryPrimitives.ReadInt32LittleEndian(original.AsSpan(at)) is > 0 and < 1 << 16 && original[at] != 0),
    ];

    public byte[] Mutate(int seed)
    {
        var random = new Random(seed);
        var bytes = original;
        do
        {
            bytes = bytes.Length == 0 ? bytes : Damage(bytes, ChoosePlace(random, bytes.Length), random);
        }
        while (random.Next(3) == 0);

        return bytes;
    }

    private static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];

    private static byte[] Replace(byte[] bytes, int at, int length, byte[] with) =>
        [.. bytes.AsSpan(0, at), .. with, .. bytes.AsSpan(Math.Min(bytes.Length, at + length))];

    /// <summary>A count, one of the words that follow it, or any place.</summary>
    private int ChoosePlace(Random random, int length) => _counts.Length > 0 && random.Next(3) > 0
        ? Math.Min(length - 1, Pick(_counts, random) + (sizeof(int) * Math.Max(0, random.Next(-8, 8))))
        : random.Next(length);

    private byte[] Damage(byte[] bytes, int at, Random random)
    {
        var run = Math.Min(1 + random.Next(1 << random.Next(8)), bytes.Length - at);
        return random.Next(fragments.Length > 0 ? 14 : 10) switch
        {
            0 => Replace(bytes, at, 1, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
            1 => Replace(bytes, at, 1, [(byte)(bytes[at] + Pick([-1, 1], random))]),
            2 or 3 => Replace(bytes, at, sizeof(int), BitConverter.GetBytes(Pick(EdgeIntegers, random))),
            4 => Replace(bytes, at, sizeof(float), BitConverter.GetBytes(Pick(EdgeFloats, random))),
            5 => Replace(bytes, at, run, [.. Enumerable.Range(0, run).Select(_ => (byte)random.Next(256))]),
            6 => Replace(bytes, at, run, bytes.AsSpan(random.Next(bytes.Length - run + 1), run).ToArray()),
            7 => Replace(bytes, at, run, []),
            8 => Replace(bytes, at, 0, Repeat(bytes[at..(at + run)], random)),
            9 => bytes[..at],
            10 => Replace(bytes, at, 0, Repeat(Pick(fragments, random), random)),
            _ => Replace(bytes, at, random.Next(2) * run, Pick(fragments, random)),
        };
    }

    /// <summary>Now and then thousands of times, which makes deep nesting and long tokens.</summary>
    private static byte[] Repeat(byte[] piece, Random random) =>
        [.. Enumerable.Repeat(piece, random.Next(8) == 0 ? 30_000 / piece.Length : 1).SelectMany(copy => copy)];
}
