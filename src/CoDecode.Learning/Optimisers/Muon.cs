using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Optimisers;

/// <summary>
/// Muon (Jordan et al., 2024): momentum whose singular values are all pushed towards 1 by Newton-Schulz steps.
/// It needs far fewer epochs than Adam, which is what makes training on a CPU quick.
/// </summary>
internal sealed class Muon(Matrix weights)
{
    private const float MomentumDecay = 0.9f;
    private const int Iterations = 5;

    // The cost grows with the square of the rows, so a taller matrix is treated as several blocks.
    private const int MaxBlockRows = 192;

    private readonly PackedMatrix _packed = new();
    private readonly MatrixBuffer _gramBuffer = new(), _factorBuffer = new(), _totalBuffer = new(), _productBuffer = new();

    public Matrix Momentum { get; } = new(weights.Rows, weights.Columns);

    /// <summary>Overwrites the gradient. The step's root mean square is about <paramref name="rate"/>.</summary>
    public void Step(Matrix gradient, float rate, float weightDecay)
    {
        VectorMath.Blend(Momentum.Values, MomentumDecay, gradient.Values, 1);
        VectorMath.AddScaled(gradient.Values, Momentum.Values, MomentumDecay);
        var blocks = (weights.Rows + MaxBlockRows - 1) / MaxBlockRows;
        var height = Matrix.Pad((weights.Rows + blocks - 1) / blocks);
        for (var start = 0; start < weights.Rows; start += height)
        {
            var rows = Math.Min(height, weights.Rows - start);
            var block = gradient.SliceRows(start, rows);
            Orthogonalise(block);
            var size = rate * MathF.Sqrt(Math.Max(rows, weights.Columns));
            VectorMath.Blend(weights.SliceRows(start, rows).Values, 1 - (rate * weightDecay), block.Values, -size);
        }
    }

    /// <summary>
    /// Iterates X ← p(XXᵀ) X on the small Gram matrix alone, and touches the wide X only at the start and the end.
    /// </summary>
    internal void Orthogonalise(Matrix x)
    {
        var n = x.Rows;
        Matrix gram = _gramBuffer.Take(n, n), factor = _factorBuffer.Take(n, n);
        Matrix total = _totalBuffer.Take(n, n), product = _productBuffer.Take(n, n);
        VectorMath.Blend(x.Values, 0, x.Values, 1 / (MathF.Sqrt(VectorMath.SumOfSquares(x.Values)) + 1e-12f));
        MatrixProduct.Set(x, _packed.PackTransposed(x), gram);
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            MatrixProduct.Set(gram, _packed.Pack(gram), factor);
            VectorMath.Blend(factor.Values, 2.0315f, gram.Values, -4.7750f);
            for (var i = 0; i < n; i++)
            {
                factor[i][i] += 3.4445f;
            }

            if (iteration < Iterations - 1)
            {
                MatrixProduct.Set(factor, _packed, product);
                MatrixProduct.Set(product, _packed.Pack(factor), gram);
            }

            if (iteration == 0)
            {
                factor.CopyTo(total);
            }
            else
            {
                MatrixProduct.Set(factor, _packed.Pack(total), total);
            }
        }

        MatrixProduct.Set(total, _packed.Pack(x), x);
    }
}
