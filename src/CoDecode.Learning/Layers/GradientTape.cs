using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>
/// What one thread's backward pass saw at each layer. Weight gradients are summed from the tapes afterwards, in sentence
/// order, so they do not depend on how the batch was shared among threads. Recorded matrices must live until then.
/// </summary>
public sealed class GradientTape
{
    private readonly List<(Linear Layer, Matrix Input, Matrix Gradient)> _products = [];
    private readonly List<(Embedding Table, Feature Feature, Matrix Gradient)> _lookups = [];

    public IEnumerable<(Feature Feature, Matrix Gradient)> LookupsOf(Embedding table) =>
        _lookups.Where(lookup => lookup.Table == table).Select(lookup => (lookup.Feature, lookup.Gradient));

    public void Clear()
    {
        _products.Clear();
        _lookups.Clear();
    }

    public void Record(Linear layer, Matrix input, Matrix outputGradient) => _products.Add((layer, input, outputGradient));

    /// <summary>Notes that the features were summed into a vector whose gradient is the given row.</summary>
    public void Record(Embedding table, ReadOnlySpan<Feature> features, Matrix gradients, int row)
    {
        foreach (var feature in features)
        {
            _lookups.Add((table, feature, gradients.SliceRows(row, 1)));
        }
    }

    public void AddGradient(Linear layer, Matrix weights, Matrix bias)
    {
        foreach (var (_, input, gradient) in _products.Where(product => product.Layer == layer))
        {
            MatrixProduct.AddTransposed(input, gradient, weights);
            for (var row = 0; row < gradient.Rows; row++)
            {
                VectorMath.AddScaled(bias[0], gradient[row], 1);
            }
        }
    }
}
