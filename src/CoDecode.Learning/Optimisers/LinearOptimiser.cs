using CoDecode.Learning.Layers;

namespace CoDecode.Learning.Optimisers;

/// <summary>
/// Trains a <see cref="Linear"/>: a hidden layer's weights by Muon; an output layer's, and every bias, by Adam.
/// </summary>
public sealed class LinearOptimiser(Linear layer, bool hidden, float rate, float weightDecay) : IOptimiser
{
    private readonly Matrix _weightGradient = new(layer.Inputs, layer.Outputs);
    private readonly Matrix _biasGradient = new(1, layer.Outputs);
    private readonly Muon? _muon = hidden ? new(layer.Weights) : null;
    private readonly Adam? _adam = hidden ? null : new(layer.Weights);
    private readonly Adam _bias = new(layer.Bias);

    public IReadOnlyList<Matrix> State =>
        _muon is null ? [_adam!.Mean, _adam.Square, _bias.Mean, _bias.Square] : [_muon.Momentum, _bias.Mean, _bias.Square];

    public void Update(IReadOnlyList<GradientTape> tapes, int number, float schedule)
    {
        _weightGradient.Clear();
        _biasGradient.Clear();
        foreach (var tape in tapes)
        {
            tape.AddGradient(layer, _weightGradient, _biasGradient);
        }

        _muon?.Step(_weightGradient, rate * schedule, weightDecay);
        _adam?.Step(_weightGradient, number, rate * schedule, weightDecay);
        _bias.Step(_biasGradient, number, rate * schedule, weightDecay: 0);
        layer.Prepare();
    }
}
