using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Tests;

[TestClass]
public sealed class PrincipalComponentsTests
{
    [TestMethod]
    [DataRow(60, 16, 16, 32)]
    [DataRow(60, 16, 64, 16)]
    [DataRow(60, 3, 64, 16)]
    [DataRow(5, 48, 48, 16)]
    [DataRow(1, 48, 48, 16)]
    public void Reduce_RowsThatFitTheWidth_CentresThemAndKeepsEveryDistance(int count, int rank, int columns, int width)
    {
        var rows = new Matrix(count, columns);
        rows.Values.Fill(3);
        MatrixProduct.AddReference(RandomMatrix.Create(count, rank, 1), RandomMatrix.Create(rank, columns, 2), rows);
        var before = Distances(rows);

        var reduced = PrincipalComponents.Reduce(rows, width);

        Assert.AreEqual((count, width), (reduced.Rows, reduced.Columns));
        foreach (var (expected, actual) in before.Zip(Distances(reduced)))
        {
            Assert.AreEqual(expected, actual, 0.01 * expected);
        }

        for (var column = 0; column < width; column++)
        {
            Assert.AreEqual(0, Enumerable.Range(0, count).Sum(row => reduced[row][column]), 1e-2);
        }
    }

    [TestMethod]
    public void Reduce_SomeColumnsVaryFarMore_KeepsTheirVariance()
    {
        var rows = RandomMatrix.Create(200, 48, 1, deviation: 0.05f);
        var strong = RandomMatrix.Create(200, 16, 2);
        strong.CopyTo(rows.SliceColumns(20, 16));

        var reduced = PrincipalComponents.Reduce(rows, 16);

        Assert.AreEqual(1, Distances(reduced).Sum() / Distances(strong).Sum(), 0.002);
    }

    private static double[] Distances(Matrix matrix)
    {
        var rows = Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray()).ToArray();
        return [.. rows.SelectMany(
            (one, index) => rows[..index], (one, other) => Math.Sqrt(one.Zip(other, (x, y) => (x - y) * (x - y)).Sum()))];
    }
}
