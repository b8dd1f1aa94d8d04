using System.Runtime.InteropServices;
using CoDecode.Decoding;

namespace CoDecode.Members.Span;

/// <summary>Collects <see cref="SparseRows"/> a row at a time. It can be used again after <see cref="Build"/>.</summary>
/// <param name="negligible">Smaller values tell a peer next to nothing, and would fill the messages.</param>
internal sealed class SparseRowsBuilder(float negligible)
{
    private readonly List<int> _counts = [], _ids = [];
    private readonly List<float> _values = [];
    private int _rowStart;

    /// <summary>Adds the values that matter, numbered from <paramref name="firstId"/>.</summary>
    public void Add(ReadOnlySpan<float> dense, int firstId = 0)
    {
        // Floats that are not negative order as their bits do, which lets the library's vectorised search find them.
        var bits = MemoryMarshal.Cast<float, int>(dense);
        var least = BitConverter.SingleToInt32Bits(negligible);
        for (var i = 0; bits[i..].IndexOfAnyInRange(least, int.MaxValue) is >= 0 and var skipped; i++)
        {
            i += skipped;
            _ids.Add(firstId + i);
            _values.Add(dense[i]);
        }
    }

    public void EndRow()
    {
        _counts.Add(_ids.Count - _rowStart);
        _rowStart = _ids.Count;
    }

    public SparseRows Build()
    {
        var rows = new SparseRows([.. _counts], [.. _ids], [.. _values]);
        _counts.Clear();
        _ids.Clear();
        _values.Clear();
        _rowStart = 0;
        return rows;
    }
}
