using System.Numerics;
using System.Runtime.CompilerServices;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Learning.Layers;

namespace CoDecode.Members.Network;

/// <summary>The hidden layer and bracket score of the spans of one sentence.</summary>
internal readonly struct SpanScorer(SpanNetwork network, Matrix fenceposts, ISpanFeatures? features = null)
{
    private readonly Matrix _lefts = fenceposts.SliceColumns(0, network.Shape.Span);
    private readonly Matrix _rights = fenceposts.SliceColumns(network.Shape.Span, network.Shape.Span);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hidden(int start, int end, Span<float> hidden)
    {
        var sum = hidden.Vectors();
        Span<Vector<float>> left = _lefts[start].Vectors(), right = _rights[end].Vectors();
        var length = network.Spans.Weights[SpanNetwork.LengthBucket(end - start)].Vectors();
        if (features is not null)
        {
            length.CopyTo(sum);
            network.Spans.AddTo(hidden, features.Describe(start, end, stackalloc Feature[ISpanFeatures.Capacity]));
            length = sum;
        }

        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = Vector.MaxNative(left[i] + right[i] + length[i], Vector<float>.Zero);
        }
    }

    /// <summary>The bracket score of a hidden layer.</summary>
    public float Score(Span<float> hidden) => VectorMath.Dot(hidden, network.Bracket.Weights[0]);

    /// <summary>The hidden layers of some spans, a row each.</summary>
    public Matrix Hidden(ReadOnlySpan<(int Start, int End)> spans, MatrixBuffer buffer)
    {
        var hidden = buffer.Take(spans.Length, network.Shape.Span);
        for (var row = 0; row < spans.Length; row++)
        {
            Hidden(spans[row].Start, spans[row].End, hidden[row]);
        }

        return hidden;
    }

    /// <summary>For each hidden layer, the probability of each chain, given that the span is a bracket.</summary>
    public Matrix Chains(Matrix hidden, MatrixBuffer buffer) =>
        Probabilities(network.Chains, network.Outputs.Chains, hidden, buffer);

    public Matrix Roles(Matrix hidden, MatrixBuffer buffer) =>
        Probabilities(network.Roles, network.Outputs.Roles, hidden, buffer);

    /// <summary>Writes the bracket score of every span to <c>scores[length][start]</c>, without span features.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScoreAll(Matrix scores)
    {
        var weights = network.Bracket.Weights[0].Vectors();
        var words = _lefts.Rows - 1;
        for (var length = 1; length <= words; length++)
        {
            var bucket = network.Spans.Weights[SpanNetwork.LengthBucket(length)].Vectors()[..weights.Length];
            var row = scores[length];
            for (var start = 0; start + length <= words; start++)
            {
                var left = _lefts[start].Vectors()[..weights.Length];
                var right = _rights[start + length].Vectors()[..weights.Length];
                var sum = Vector<float>.Zero;
                for (var i = 0; i < weights.Length; i++)
                {
                    sum += Vector.MaxNative(left[i] + right[i] + bucket[i], Vector<float>.Zero) * weights[i];
                }

                row[start] = Vector.Sum(sum);
            }
        }
    }

    /// <summary>Takes the gradient of a span's hidden layer through the relu, in place, and adds it to the fenceposts'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(int start, int end, Span<float> hidden, Span<float> gradient, Matrix fencepostGradient)
    {
        Span<Vector<float>> value = hidden.Vectors(), passed = gradient.Vectors();
        Span<Vector<float>> left = fencepostGradient[start].Vectors(), right = fencepostGradient[end][hidden.Length..].Vectors();
        for (var i = 0; i < value.Length; i++)
        {
            passed[i] &= Vector.AsVectorSingle(Vector.GreaterThan(value[i], Vector<float>.Zero));
            left[i] += passed[i];
            right[i] += passed[i];
        }
    }

    private static Matrix Probabilities(Linear layer, int outputs, Matrix hidden, MatrixBuffer buffer)
    {
        var scores = buffer.Take(hidden.Rows, layer.Outputs);
        layer.Forward(hidden, scores);
        scores = scores.SliceColumns(0, outputs);
        for (var row = 0; row < scores.Rows; row++)
        {
            VectorMath.Softmax(scores[row]);
        }

        return scores;
    }
}
