using CoDecode.Learning.Kernels;

namespace CoDecode.Learning;

public static class PrincipalComponents
{
    private const int Iterations = 20;

    /// <summary>Centres the rows in place and returns their coordinates in the directions along which they vary most.</summary>
    public static Matrix Reduce(Matrix rows, int width)
    {
        var mean = new Matrix(1, rows.Columns);
        for (var row = 0; row < rows.Rows; row++)
        {
            VectorMath.AddScaled(mean[0], rows[row], 1f / rows.Rows);
        }

        for (var row = 0; row < rows.Rows; row++)
        {
            VectorMath.AddScaled(rows[row], mean[0], -1);
        }

        var reduced = new Matrix(rows.Rows, width);
        if (rows.Columns <= width)
        {
            rows.CopyTo(reduced.SliceColumns(0, rows.Columns));
            return reduced;
        }

        // Subspace iteration on the covariance matrix.
        Matrix covariance = new(rows.Columns, rows.Columns), directions = new(width, rows.Columns),
            next = new(width, rows.Columns);
        MatrixProduct.AddTransposed(rows, rows, covariance);
        var packed = new PackedMatrix().Pack(covariance);
        new SeededRandom(1).Fill(directions.Values, 1);
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            MatrixProduct.Set(directions, packed, next);
            Orthonormalise(next);
            (directions, next) = (next, directions);
        }

        MatrixProduct.Set(rows, packed.PackTransposed(directions), reduced);
        return reduced;
    }

    /// <summary>Gram-Schmidt. A row that the earlier ones span already becomes zero.</summary>
    private static void Orthonormalise(Matrix rows)
    {
        for (var row = 0; row < rows.Rows; row++)
        {
            var before = VectorMath.SumOfSquares(rows[row]);
            for (var earlier = 0; earlier < row; earlier++)
            {
                VectorMath.AddScaled(rows[row], rows[earlier], -VectorMath.Dot(rows[row], rows[earlier]));
            }

            var left = VectorMath.SumOfSquares(rows[row]);
            VectorMath.Blend(rows[row], 0, rows[row], left > 1e-8f * before ? 1 / MathF.Sqrt(left) : 0);
        }
    }
}
