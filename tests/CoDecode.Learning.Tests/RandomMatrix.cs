namespace CoDecode.Learning.Tests;

internal static class RandomMatrix
{
    public static Matrix Create(int rows, int columns, int seed, float deviation = 1)
    {
        var matrix = new Matrix(rows, columns);
        new SeededRandom((ulong)seed).Fill(matrix.Values, deviation);
        return matrix;
    }

    public static Matrix Transpose(Matrix matrix)
    {
        var result = new Matrix(matrix.Columns, matrix.Rows);
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (var column = 0; column < matrix.Columns; column++)
            {
                result[column][row] = matrix[row][column];
            }
        }

        return result;
    }

    public static void AssertClose(Matrix expected, Matrix actual, float tolerance)
    {
        for (var row = 0; row < expected.Rows; row++)
        {
            for (var column = 0; column < expected.Columns; column++)
            {
                Assert.AreEqual(expected[row][column], actual[row][column], tolerance, $"row {row}, column {column}");
            }
        }
    }
}
