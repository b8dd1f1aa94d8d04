namespace CoDecode.Learning.Layers;

/// <summary>The weights of one direction of an LSTM layer. Gates lie side by side: input, forget, candidate, output.</summary>
public sealed class Lstm(int inputs, int width, bool reversed)
{
    public Linear Input { get; } = new(inputs, 4 * width);

    public Linear Recurrent { get; } = new(width, 4 * width);

    public int Width => Recurrent.Inputs;

    /// <summary>Whether it reads from the last step to the first.</summary>
    public bool Reversed { get; } = reversed;

    public void Randomise(ref SeededRandom random)
    {
        Input.Randomise(ref random, gain: 1);
        Recurrent.Randomise(ref random, gain: 0.5f);
    }
}
