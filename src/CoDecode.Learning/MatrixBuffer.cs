namespace CoDecode.Learning;

/// <summary>Scratch space that grows to the largest matrix asked of it.</summary>
public sealed class MatrixBuffer
{
    private Matrix _storage = new(1, 0);

    /// <summary>A matrix with arbitrary contents, valid until the next call.</summary>
    public Matrix Take(int rows, int columns)
    {
        var size = checked(rows * columns);
        if (size > _storage.Columns)
        {
            _storage = new Matrix(1, size + (size / 4));
        }

        return _storage.Reshape(rows, columns);
    }

    public Matrix TakeZeros(int rows, int columns)
    {
        var matrix = Take(rows, columns);
        matrix.Values.Clear();
        return matrix;
    }
}
