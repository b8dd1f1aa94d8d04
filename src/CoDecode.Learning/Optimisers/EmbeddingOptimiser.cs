using System.Runtime.InteropServices;
using CoDecode.Learning.Kernels;
using CoDecode.Learning.Layers;

namespace CoDecode.Learning.Optimisers;

/// <summary>
/// RMSProp with one running mean square per row. It touches only the rows that a batch used, among the first so many.
/// </summary>
public sealed class EmbeddingOptimiser(Embedding table, float rate, float weightDecay, int trainedRows = int.MaxValue)
    : IOptimiser
{
    private const float SquareDecay = 0.98f;

    // Per row: the decayed sum of mean squares, and the sum of the decay's weights that it is divided by.
    private readonly Matrix _squares = new(table.Weights.Rows, 2);
    private readonly Dictionary<int, int> _slots = [];
    private readonly MatrixBuffer _buffer = new();

    public IReadOnlyList<Matrix> State => [_squares];

    public void Update(IReadOnlyList<GradientTape> tapes, int number, float schedule)
    {
        _slots.Clear();
        var lookups = tapes.SelectMany(tape => tape.LookupsOf(table)).Where(lookup => lookup.Feature.Id < trainedRows);
        var gradients = _buffer.Take(Math.Min(lookups.Count(), table.Weights.Rows), table.Weights.Columns);
        foreach (var (feature, gradient) in lookups)
        {
            ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slots, feature.Id, out var seen);
            if (!seen)
            {
                slot = _slots.Count - 1;
                gradients[slot].Clear();
            }

            VectorMath.AddScaled(gradients[slot], gradient[0], feature.Value);
        }

        var size = rate * schedule;
        foreach (var (row, slot) in _slots)
        {
            var square = _squares[row];
            square[0] = (SquareDecay * square[0]) + (VectorMath.SumOfSquares(gradients[slot]) / gradients.Columns);
            square[1] = (SquareDecay * square[1]) + 1;
            var scale = size / MathF.Sqrt((square[0] / square[1]) + 1e-8f);
            VectorMath.Blend(table.Weights[row], 1 - (size * weightDecay), gradients[slot], -scale);
        }
    }
}
