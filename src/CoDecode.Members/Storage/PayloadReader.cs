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
    private ReadOnlyMemory<byte> _rest = payload;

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

    public ReadOnlySpan<T> Array<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take((long)Int() * Unsafe.SizeOf<T>()));

    public string Text() => Encoding.UTF8.GetString(Array<byte>());

    public T[] List<T>(Func<T> read)
    {
        var count = Int();
        Require(count >= 0 && count <= _rest.Length, "a list has an impossible length");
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
        var scales = Sized<float>(target.Rows).ToArray();
        target.UseRounded(InPlace<sbyte>((long)target.Rows * target.Width), scales);
    }

    /// <summary>The bytes of an array of known length, where they lie in the file.</summary>
    public ReadOnlyMemory<byte> InPlace<T>(long length)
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
