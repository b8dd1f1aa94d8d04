using System.Runtime.InteropServices;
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

    /// <summary>Refuses a shape whose weights the rest of the file cannot hold, before anything is allocated for it.</summary>
    public static NetworkShape ReadShape(PayloadReader reader, NetworkOutputs outputs, int spanFeatures = 0)
    {
        static bool IsWidth(int width) => width is > 0 and <= MaxWidth && width % Matrix.Lanes == 0;
        var sizes = reader.Array<int>();
        PayloadReader.Require(
            sizes is [var input, var recurrent, > 0 and <= MaxLayers, var span] && IsWidth(input) && IsWidth(recurrent)
                && IsWidth(span),
            "its network has an impossible shape");
        var shape = new NetworkShape(sizes[0], sizes[1], sizes[2], sizes[3]);
        var leastWeights = (8L * shape.Layers * shape.Recurrent * shape.Recurrent) + (2L * shape.Recurrent * outputs.Tags)
            + (shape.Span * ((long)spanFeatures + outputs.Chains + outputs.Roles));
        PayloadReader.Require(leastWeights * sizeof(float) <= reader.BytesLeft, "its network is larger than the file");
        return shape;
    }

    public static void ReadWeights(PayloadReader reader, SpanNetwork network)
    {
        reader.RoundedMatrix(network.Words);
        Fill(reader, network.Spans.Weights);
        Fill(reader, network.Bracket.Weights);
        var scratch = new MatrixBuffer();
        foreach (var layer in network.Linears)
        {
            layer.Load(reader.Weights((long)layer.Inputs * layer.Outputs), scratch);
            Fill(reader, layer.Bias);
        }
    }

    private static void Fill(PayloadReader reader, Matrix target) =>
        reader.Weights(target.Values.Length).Span.CopyTo(MemoryMarshal.AsBytes(target.Values));
}
