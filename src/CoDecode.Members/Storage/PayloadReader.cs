using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Learning.Layers;

namespace CoDecode.Members.Storage;

/// <summary>
/// Reads what <see cref="PayloadWriter"/> wrote, and throws <see cref="InvalidDataException"/> at anything else.
/// </summary>
internal sealed class PayloadReader(ReadOnlyMemory<byte> payload)
{
    /// <summary>Far above any trained weight, and low enough that no score made of such weights overflows.</summary>
    private const float MaxWeight = 1e6f;

    private ReadOnlyMemory<byte> _rest = payload;

    public int BytesLeft => _rest.Length;

    public static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException(fault);
        }
    }

    public int Int() => MemoryMarshal.Read<int>(Take(sizeof(int)));

    public float Float()
    {
        var value = MemoryMarshal.Read<float>(Take(sizeof(float)));
        Require(float.IsFinite(value), "a number is not finite");
        return value;
    }

    public float Weight()
    {
        var value = Float();
        Require(Math.Abs(value) <= MaxWeight, "a weight is impossibly large");
        return value;
    }

    public ReadOnlySpan<T> Array<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take((long)Int() * Unsafe.SizeOf<T>()));

    public string Text() => Encoding.UTF8.GetString(Array<byte>());

    /// <summary>Every item takes at least the bytes of a length.</summary>
    public T[] List<T>(Func<T> read)
    {
        var count = Int();
        Require(count >= 0 && count <= _rest.Length / sizeof(int), "a list has an impossible length");
        var items = new T[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = read();
        }

        return items;
    }

    public Calibration Calibration() => new(Float(), Float(), Float(), Float());

    public void Matrix(Matrix target) => Sized<float>(target.Values.Length).CopyTo(target.Values);

    /// <summary>Reads a <see cref="PayloadWriter.RoundedMatrix"/> without copying its values.</summary>
    public void RoundedMatrix(Embedding target)
    {
        var scales = MemoryMarshal.Cast<byte, float>(Weights(target.Rows).Span).ToArray();
        target.UseRounded(InPlace<sbyte>((long)target.Rows * target.Width), scales);
    }

    /// <summary>The bytes of a network's weights, where they lie in the file.</summary>
    public ReadOnlyMemory<byte> Weights(long count)
    {
        var bytes = InPlace<float>(count);
        Require(AreWeights(MemoryMarshal.Cast<byte, float>(bytes.Span)), "a weight is impossibly large, or not a number");
        return bytes;
    }

    /// <summary>Runs over the whole model at every start. NaN fails each comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreWeights(ReadOnlySpan<float> values)
    {
        var sound = true;
        foreach (var vector in MemoryMarshal.Cast<float, Vector<float>>(values))
        {
            sound &= Vector.LessThanOrEqualAll(Vector.Abs(vector), new Vector<float>(MaxWeight));
        }

        foreach (var value in values[^(values.Length % Vector<float>.Count)..])
        {
            sound &= Math.Abs(value) <= MaxWeight;
        }

        return sound;
    }

    private ReadOnlyMemory<byte> InPlace<T>(long length)
        where T : unmanaged
    {
        var start = _rest;
        return start.Slice(sizeof(int), Sized<T>(length).Length * Unsafe.SizeOf<T>());
    }

    private ReadOnlySpan<T> Sized<T>(long length)
        where T : unmanaged
    {
        var values = Array<T>();
        Require(values.Length == length, "a layer has the wrong size");
        return values;
    }

    private ReadOnlySpan<byte> Take(long bytes)
    {
        Require(bytes >= 0 && bytes <= _rest.Length, "its contents end too early");
        var taken = _rest.Span[..(int)bytes];
        _rest = _rest[(int)bytes..];
        return taken;
    }
}
