using CoDecode.Learning;
using CoDecode.Learning.Layers;

namespace CoDecode.Members.Network;

/// <summary>How many outputs each of a network's three softmax layers has.</summary>
internal sealed record NetworkOutputs(int Chains, int Roles, int Tags);

/// <summary>
/// The weights of a span scorer. Bidirectional LSTMs read the words; a span's hidden layer is
/// relu(left fencepost + right fencepost + length); from it come a bracket score and a distribution over chains.
/// Scoring brackets apart from labels (Zhang, Zhou and Li, 2020) leaves the costly label layer to the few likely spans.
/// </summary>
internal sealed class SpanNetwork
{
    public const int LengthBuckets = 16;

    public SpanNetwork(NetworkShape shape, int wordFeatures, NetworkOutputs outputs, int spanFeatures = 0, int stateWidth = 0)
    {
        (Shape, Outputs) = (shape, outputs);
        Words = new Embedding(wordFeatures, shape.Input);
        States = stateWidth == 0 ? null : new Linear(Matrix.Pad(stateWidth), shape.Input);
        Lstms = new Lstm[2 * shape.Layers];
        for (var i = 0; i < Lstms.Length; i++)
        {
            Lstms[i] = new Lstm(i < 2 ? shape.Input : 2 * shape.Recurrent, shape.Recurrent, reversed: i % 2 == 1);
        }

        Fenceposts = new Linear(2 * shape.Recurrent, 2 * shape.Span);
        Spans = new Embedding(LengthBuckets + spanFeatures, shape.Span);
        Bracket = new Embedding(1, shape.Span);
        Chains = new Linear(shape.Span, Pad(outputs.Chains));
        Roles = new Linear(shape.Span, Pad(outputs.Roles));
        Tags = new Linear(2 * shape.Recurrent, Pad(outputs.Tags));
    }

    public NetworkShape Shape { get; }

    public NetworkOutputs Outputs { get; }

    public Embedding Words { get; }

    /// <summary>Adds a peer's word states to the embeddings, if the network takes any.</summary>
    public Linear? States { get; }

    /// <summary>Forward then backward, layer by layer.</summary>
    public Lstm[] Lstms { get; }

    /// <summary>Gives a fencepost's share of the spans that start at it, then of those that end at it.</summary>
    public Linear Fenceposts { get; }

    /// <summary>A row for each length bucket, then one for each span feature.</summary>
    public Embedding Spans { get; }

    /// <summary>One vector, whose product with a span's hidden layer is the bracket score.</summary>
    public Embedding Bracket { get; }

    public Linear Chains { get; }

    public Linear Roles { get; }

    public Linear Tags { get; }

    public IEnumerable<Linear> HiddenLayers =>
        Lstms.SelectMany(lstm => new[] { lstm.Input, lstm.Recurrent }).Append(Fenceposts).Append(States).OfType<Linear>();

    public IEnumerable<Linear> OutputLayers => [Chains, Roles, Tags];

    public IEnumerable<Linear> Linears => HiddenLayers.Concat(OutputLayers);

    /// <summary>All weights, in the order in which files store them.</summary>
    public IEnumerable<Matrix> Parameters =>
        [Words.Weights, Spans.Weights, Bracket.Weights, .. Linears.SelectMany(layer => new[] { layer.Weights, layer.Bias })];

    public long WeightCount =>
        new[] { Words, Spans, Bracket }.Sum(table => (long)table.Rows * table.Width)
        + Linears.Sum(layer => (layer.Inputs + 1L) * layer.Outputs);

    /// <summary>Short lengths have a bucket each; longer ones share a bucket per half power of two.</summary>
    public static int LengthBucket(int length)
    {
        var power = int.Log2(length);
        return length < 8 ? length - 1 : Math.Min(LengthBuckets - 1, 1 + (2 * power) + ((length >> (power - 1)) & 1));
    }

    /// <summary>Word embeddings stay zero, so that a feature seen once or twice adds no noise.</summary>
    public void Randomise(SeededRandom random)
    {
        foreach (var lstm in Lstms)
        {
            lstm.Randomise(ref random);
        }

        States?.Randomise(ref random, gain: 0.5f);
        Fenceposts.Randomise(ref random, gain: 1);
        foreach (var layer in OutputLayers)
        {
            layer.Randomise(ref random, gain: 0.5f);
        }

        random.Fill(Bracket.Weights.Values, 1 / MathF.Sqrt(Shape.Span));
    }

    public void Prepare()
    {
        foreach (var layer in Linears)
        {
            layer.Prepare();
        }
    }

    /// <summary>Whole tiles of the matrix kernel, so that a short run has only one kind of tile to compile.</summary>
    private static int Pad(int outputs) => Math.Max(1, (outputs + 63) / 64) * 64;
}
