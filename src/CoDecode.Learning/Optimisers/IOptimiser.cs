using CoDecode.Learning.Layers;

namespace CoDecode.Learning.Optimisers;

/// <summary>Updates one layer. Different layers' optimisers can step at the same time.</summary>
public interface IOptimiser
{
    /// <summary>Everything that a checkpoint must hold beside the weights.</summary>
    IReadOnlyList<Matrix> State { get; }

    /// <summary>Takes step number <paramref name="number"/>, from 1, at the given share of the full learning rate.</summary>
    void Update(IReadOnlyList<GradientTape> tapes, int number, float schedule);
}
