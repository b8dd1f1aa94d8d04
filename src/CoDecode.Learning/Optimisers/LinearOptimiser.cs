using CoDecode.Learning.Layers;

namespace CoDecode.Learning.Optimisers;

/// <summary>Trains a <see cref="Linear"/>: a hidden layer's weights by Muon; an output layer's, and every bias, by Adam.</summary>
public sealed class LinearOptimiser(Linear layer, bool hidden, float rate, float weightDecay) : IOptimiser
{
    private readonly Matrix weightGradient = new(layer.Inputs, layer.Outputs);
    private readonly Matrix biasGradient = new(1, layer.Outputs);
    private readonly Muon? muon = hidden ? new(layer.Weights) : null;
    private readonly Adam? adam = hidden ? null : new(layer.Weights);
    private readonly Adam bias = new(layer.Bias);

    public IReadOnlyList<Matrix> State =>
        muon is null ? [adam!.Mean, adam.Square, bias.Mean, bias.Square] : [muon.Momentum, bias.Mean, bias.Square];

    public void Update(IReadOnlyList<GradientTape> tapes, int number, float schedule)
    {
        weightGradient.Clear();
        biasGradient.Clear();
        foreach (var tape in tapes)
        {
            tape.AddGradient(layer, weightGradient, biasGradient);
        }

        muon?.Step(weightGradient, rate * schedule, weightDecay);
        adam?.Step(weightGradient, number, rate * schedule, weightDecay);
        bias.Step(biasGradient, number, rate * schedule, weightDecay: 0);
        layer.Prepare();
    }
}
