using System.Runtime.CompilerServices;

namespace CoDecode.Learning.Kernels;

/// <summary>The right factor of a product, cut into panels of columns so that the kernel reads it in one sweep.</summary>
public sealed class PackedMatrix
{
    internal const int PanelWidth = 64;

    private readonly MatrixBuffer _buffer = new();

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>Panel <c>p</c> is the rows from <c>p * Rows</c> on.</summary>
    internal Matrix Panels { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedMatrix Pack(Matrix source)
    {
        var panels = Resize(source.Rows, source.Columns);
        for (var row = 0; row < Rows; row++)
        {
            var values = source[row];
            for (var column = 0; column < Columns; column += PanelWidth)
            {
                values.Slice(column, Math.Min(PanelWidth, Columns - column)).CopyTo(panels[(column / PanelWidth * Rows) + row]);
            }
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe PackedMatrix PackTransposed(Matrix source)
    {
        var panels = Resize(source.Columns, source.Rows);
        nint stride = source.Stride;
        fixed (float* from = &source.First, to = &panels.First)
        {
            for (var column = 0; column < Columns; column += 4)
            {
                var target = to + (column / PanelWidth * Rows * PanelWidth) + (column % PanelWidth);
                var value = from + (column * stride);
                for (var end = value + Rows; value < end; value++, target += PanelWidth)
                {
                    (target[0], target[1], target[2], target[3]) =
                        (value[0], value[stride], value[2 * stride], value[3 * stride]);
                }
            }
        }

        return this;
    }

    private Matrix Resize(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns % Matrix.Lanes, 0);
        (Rows, Columns) = (rows, columns);
        return Panels = _buffer.Take((columns + PanelWidth - 1) / PanelWidth * rows, PanelWidth);
    }
}
