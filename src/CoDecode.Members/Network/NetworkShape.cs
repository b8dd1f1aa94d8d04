namespace CoDecode.Members.Network;

/// <summary>The widths of a span network, each a multiple of 16.</summary>
/// <param name="Input">The embedding of a word.</param>
/// <param name="Recurrent">One direction of an LSTM layer.</param>
/// <param name="Layers">The number of bidirectional layers.</param>
/// <param name="Span">The hidden layer of a span.</param>
public sealed record NetworkShape(int Input, int Recurrent, int Layers, int Span)
{
    public static NetworkShape Small { get; } = new(48, 48, 2, 64);

    public static NetworkShape Medium { get; } = new(128, 160, 3, 256);

    public static NetworkShape Large { get; } = new(192, 256, 3, 384);
}
