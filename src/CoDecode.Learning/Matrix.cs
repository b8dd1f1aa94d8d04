using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CoDecode.Learning;

/// <summary>A row-major view of floats. Copying the struct shares the values.</summary>
public readonly struct Matrix
{
    /// <summary>Widths that kernels work on are multiples of this, the floats in the widest vector.</summary>
    public const int Lanes = 16;

    private readonly float[] _values;
    private readonly int _offset;

    /// <summary>Allocates zeros that start on a cache line.</summary>
    public unsafe Matrix(int rows, int columns)
    {
        _values = GC.AllocateArray<float>(checked((rows * columns) + Lanes), pinned: true);
        var address = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_values));
        _offset = (int)((0 - address) % (Lanes * sizeof(float))) / sizeof(float);
        (Rows, Columns, Stride) = (rows, columns, columns);
    }

    private Matrix(float[] values, int offset, int rows, int columns, int stride) =>
        (_values, _offset, Rows, Columns, Stride) = (values, offset, rows, columns, stride);

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    /// <summary>All values of a view that has no gaps between its rows.</summary>
    public Span<float> Values => Stride == Columns
        ? _values.AsSpan(_offset, Rows * Columns)
        : throw new InvalidOperationException("A slice of columns is not contiguous.");

    internal ref float First => ref _values[_offset];

    public Span<float> this[int row] => _values.AsSpan(_offset + (row * Stride), Columns);

    /// <summary>Rounds a width up to whole vectors.</summary>
    public static int Pad(int width) => (width + Lanes - 1) / Lanes * Lanes;

    public Matrix SliceRows(int start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)start + (uint)count, (ulong)Rows);
        return new(_values, _offset + (start * Stride), count, Columns, Stride);
    }

    public Matrix SliceColumns(int start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)start + (uint)count, (ulong)Columns);
        return new(_values, _offset + start, Rows, count, Stride);
    }

    /// <summary>Views the leading values in another shape.</summary>
    public Matrix Reshape(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)rows * columns, Values.Length);
        return new(_values, _offset, rows, columns, columns);
    }

    public void Clear()
    {
        for (var row = 0; row < Rows; row++)
        {
            this[row].Clear();
        }
    }

    public void CopyTo(Matrix target)
    {
        for (var row = 0; row < Rows; row++)
        {
            this[row].CopyTo(target[row]);
        }
    }
}
