using CoDecode.Learning;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Network;

/// <summary>Stores a span network. The word embeddings are most of it, and lose nothing measurable as bytes.</summary>
internal static class NetworkFormat
{
    private const int MaxWidth = 4096;
    private const int MaxLayers = 16;

    public static void Write(PayloadWriter writer, SpanNetwork network)
    {
        writer.Array<int>([network.Shape.Input, network.Shape.Recurrent, network.Shape.Layers, network.Shape.Span]);
        writer.RoundedMatrix(network.Words.Weights);
        foreach (var matrix in network.Parameters.Skip(1))
        {
            writer.Matrix(matrix);
        }
    }

    public static NetworkShape ReadShape(PayloadReader reader)
    {
        static bool IsWidth(int width) => width is > 0 and <= MaxWidth && width % Matrix.Lanes == 0;
        var sizes = reader.Array<int>();
        PayloadReader.Require(
            sizes is [var input, var recurrent, > 0 and <= MaxLayers, var span] && IsWidth(input) && IsWidth(recurrent)
                && IsWidth(span),
            "its network has an impossible shape");
        return new NetworkShape(sizes[0], sizes[1], sizes[2], sizes[3]);
    }

    public static void ReadWeights(PayloadReader reader, SpanNetwork network)
    {
        reader.RoundedMatrix(network.Words);
        reader.Matrix(network.Spans.Weights);
        reader.Matrix(network.Bracket.Weights);
        var scratch = new MatrixBuffer();
        foreach (var layer in network.Linears)
        {
            layer.Load(reader.InPlace<float>((long)layer.Inputs * layer.Outputs), scratch);
            reader.Matrix(layer.Bias);
        }
    }
}
