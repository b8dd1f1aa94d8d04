using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Tests;

[TestClass]
public sealed class MatrixProductTests
{
    [TestMethod]
    [DataRow(SimdWidth.Bits128)]
    [DataRow(SimdWidth.Bits256)]
    [DataRow(SimdWidth.Bits512)]
    public void Multiply_EveryTileShape_MatchesThePlainVersion(SimdWidth width)
    {
        foreach (var rows in new[] { 1, 2, 3, 4, 5, 6, 7, 101 })
        {
            foreach (var (depth, columns) in new[] { (1, 16), (7, 48), (33, 64), (20, 176) })
            {
                var (left, right) = (RandomMatrix.Create(rows, depth, 1), RandomMatrix.Create(depth, columns, 2));
                var (expected, actual) = (RandomMatrix.Create(rows, columns, 3), RandomMatrix.Create(rows, columns, 3));
                MatrixProduct.AddReference(left, right, expected);
                MatrixProduct.Multiply(
                    width, left, transposeLeft: false, new PackedMatrix().Pack(right), actual, accumulate: true);
                RandomMatrix.AssertClose(expected, actual, 1e-4f);

                expected.Clear();
                MatrixProduct.AddReference(left, right, expected);
                var packed = new PackedMatrix().PackTransposed(RandomMatrix.Transpose(right));
                MatrixProduct.Multiply(
                    width, RandomMatrix.Transpose(left), transposeLeft: true, packed, actual, accumulate: false);
                RandomMatrix.AssertClose(expected, actual, 1e-4f);
            }
        }
    }

    [TestMethod]
    [DataRow(SimdWidth.Bits128)]
    [DataRow(SimdWidth.Bits256)]
    [DataRow(SimdWidth.Bits512)]
    public void Multiply_InIntegers_MatchesThePlainVersionAndNeverOverflows(SimdWidth width)
    {
        if (!IntegerMatrix.Supports(width))
        {
            Assert.Inconclusive("This processor lacks the instruction.");
        }

        foreach (var (rows, depth, columns) in new[] { (1, 16, 16), (5, 48, 112), (104, 320, 64) })
        {
            var (left, right) = (RandomMatrix.Create(rows, depth, 1), RandomMatrix.Create(depth, columns, 2, deviation: 0.1f));
            var bias = RandomMatrix.Create(1, columns, 3);
            Matrix expected = new(rows, columns), actual = new(rows, columns);

            // The first element of the result gets the largest possible sum.
            left[0].Fill(1);
            for (var k = 0; k < depth; k++)
            {
                right[k][0] = 0.1f;
            }

            for (var row = 0; row < rows; row++)
            {
                bias[0].CopyTo(expected[row]);
            }

            MatrixProduct.AddReference(left, right, expected);
            new IntegerMatrix(right).Multiply(width, left, bias, actual);
            RandomMatrix.AssertClose(expected, actual, 0.005f);
        }
    }

    [TestMethod]
    public void Set_SliceOfColumns_LeavesItsNeighboursAlone()
    {
        var whole = new Matrix(7, 64);
        MatrixProduct.Set(
            RandomMatrix.Create(7, 5, 1), new PackedMatrix().Pack(RandomMatrix.Create(5, 32, 2)), whole.SliceColumns(16, 32));

        Assert.AreEqual(7 * 32, whole.Values.ToArray().Count(value => value != 0));
        RandomMatrix.AssertClose(new Matrix(7, 16), whole.SliceColumns(48, 16), 0);
    }

    [TestMethod]
    public void AddTransposed_RowsSplitAnywhere_GivesTheSameBits()
    {
        var (left, right) = (RandomMatrix.Create(300, 32, 1), RandomMatrix.Create(300, 80, 2));
        Matrix whole = new(32, 80), parts = new(32, 80), expected = new(32, 80);
        MatrixProduct.AddTransposed(left, right, whole);
        MatrixProduct.AddTransposed(left.SliceRows(0, 77), right.SliceRows(0, 77), parts);
        MatrixProduct.AddTransposed(left.SliceRows(77, 223), right.SliceRows(77, 223), parts);
        MatrixProduct.AddReference(RandomMatrix.Transpose(left), right, expected);

        RandomMatrix.AssertClose(whole, parts, 0);
        RandomMatrix.AssertClose(expected, whole, 1e-3f);
    }

    [TestMethod]
    public void Set_ShapesDoNotFit_Throws() => Assert.ThrowsExactly<ArgumentException>(
        () => MatrixProduct.Set(new Matrix(2, 3), new PackedMatrix().Pack(new Matrix(4, 16)), new Matrix(2, 16)));
}
