using System.Runtime.CompilerServices;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Learning.Layers;

namespace CoDecode.Members.Network;

/// <summary>
/// One thread's share of a training step: the loss of some sentences, and its gradient on a tape. The loss is a
/// <see cref="BracketLoss"/>, plus cross-entropy for the chains and roles of the gold spans and for the tags.
/// </summary>
internal sealed class TrainingPass(SpanNetwork network, IReadOnlyList<Range> tagGroups, TrainingRecipe recipe)
{
    private readonly EncoderPass _encoder = new(network);
    private readonly BracketLoss _bracketLoss = new();
    private readonly MatrixBuffer _fencepostBuffer = new(), _tagBuffer = new(), _tableBuffer = new(), _spanBuffer = new();
    private readonly MatrixBuffer _hiddenBuffer = new(), _hiddenGradientBuffer = new(), _chainBuffer = new(), _roleBuffer = new();
    private NetworkInput[] _inputs = [];
    private Matrix _fencepostGradient, _tableGradients;

    public GradientTape Tape { get; } = new();

    /// <summary>
    /// Spans whose bracket score has a smaller gradient are skipped; after an epoch that is nearly all of them.
    /// </summary>
    public float Negligible { get; init; } = 1e-3f;

    /// <summary>
    /// Each sentence sums its gradient for the rows of the span table and for the bracket vector, which comes last.
    /// </summary>
    private int TableRows => network.Spans.Weights.Rows + 1;

    public double Run(IReadOnlyList<Example> batch, SeededRandom[] seeds)
    {
        Tape.Clear();
        if (batch.Count == 0)
        {
            return 0;
        }

        var noise = new EncoderNoise(
            seeds, recipe.InputDropout, recipe.LayerDropout, recipe.RecurrentDropout, recipe.StateDropout);
        _encoder.Forward(_inputs = [.. batch.Select(example => example.Input)], noise);
        _fencepostGradient = _fencepostBuffer.TakeZeros(_encoder.Fenceposts.Rows, _encoder.Fenceposts.Columns);
        _tableGradients = _tableBuffer.TakeZeros(batch.Count * TableRows, network.Shape.Span);
        var tagScores = _encoder.ScoreTags();
        var tagGradient = _tagBuffer.TakeZeros(tagScores.Rows, tagScores.Columns);
        var loss = recipe.TagsOnly ? 0 : LabelLoss(batch, seeds);
        for (var sentence = 0; sentence < batch.Count; sentence++)
        {
            loss += recipe.TagsOnly ? 0 : PassBrackets(batch[sentence], sentence);
            loss += TagLoss(batch[sentence], _encoder.WordsOf(tagScores, sentence), _encoder.WordsOf(tagGradient, sentence));
            RecordTables(sentence);
        }

        _encoder.Backward(_fencepostGradient, tagGradient, noise, Tape);
        return loss;
    }

    /// <summary>Replaces scores with the gradient of their cross-entropy.</summary>
    private static float CrossEntropy(Span<float> scores, int right)
    {
        VectorMath.Softmax(scores);
        var loss = -MathF.Log(scores[right]);
        scores[right] -= 1;
        return loss;
    }

    private SpanScorer ScorerOf(int sentence) =>
        new(network, _encoder.FencepostsOf(_encoder.Fenceposts, sentence), _inputs[sentence].Spans);

    private double TagLoss(Example example, Matrix scores, Matrix gradient)
    {
        double loss = 0;
        for (var word = 0; word < scores.Rows; word++)
        {
            for (var group = 0; group < tagGroups.Count; group++)
            {
                var outputs = gradient[word][tagGroups[group]];
                scores[word][tagGroups[group]].CopyTo(outputs);
                loss += CrossEntropy(outputs, example.Tags[(word * tagGroups.Count) + group]);
            }

            VectorMath.Blend(gradient[word], 0, gradient[word], recipe.TagWeight);
        }

        return loss * recipe.TagWeight;
    }

    private double LabelLoss(IReadOnlyList<Example> batch, SeededRandom[] seeds)
    {
        var spans = batch.SelectMany((example, sentence) => example.Spans.Select((span, index) => (sentence, index, span)))
            .ToList();
        var hidden = _hiddenBuffer.Take(spans.Count, network.Shape.Span);
        for (var row = 0; row < spans.Count; row++)
        {
            var (sentence, index, span) = spans[row];
            ScorerOf(sentence).Hidden(span.Start, span.End, hidden[row]);
            Dropout.Apply(hidden[row], recipe.SpanDropout, seeds[sentence].Fork(100 + index));
        }

        var gradient = _hiddenGradientBuffer.TakeZeros(hidden.Rows, hidden.Columns);
        double Classify(Linear layer, int outputs, MatrixBuffer buffer, Func<GoldSpan, int> right, float weight)
        {
            var scores = buffer.Take(spans.Count, layer.Outputs);
            layer.Forward(hidden, scores);
            double sum = 0;
            for (var row = 0; row < spans.Count; row++)
            {
                sum += CrossEntropy(scores[row][..outputs], right(spans[row].span));
                scores[row][outputs..].Clear();
            }

            VectorMath.Blend(scores.Values, 0, scores.Values, weight);
            layer.Backward(scores, gradient);
            Tape.Record(layer, hidden, scores);
            return sum * weight;
        }

        var loss = Classify(network.Chains, network.Outputs.Chains, _chainBuffer, span => span.Chain, weight: 1)
            + Classify(network.Roles, network.Outputs.Roles, _roleBuffer, span => span.Role, recipe.RoleWeight);
        for (var row = 0; row < spans.Count; row++)
        {
            var (sentence, index, span) = spans[row];
            Dropout.Apply(gradient[row], recipe.SpanDropout, seeds[sentence].Fork(100 + index));
            PassBack(sentence, span.Start, span.End, hidden[row], gradient[row]);
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PassBrackets(Example example, int sentence)
    {
        var words = example.Input.Length;
        var scorer = ScorerOf(sentence);
        var scratch = _spanBuffer.TakeZeros(2, network.Shape.Span);
        var (loss, gradients) = example.Input.Spans is null
            ? _bracketLoss.OfTree(scorer, example)
            : _bracketLoss.OfSpans(scorer, example, scratch[0]);
        var bracketGradient = _tableGradients[((sentence + 1) * TableRows) - 1];
        for (var length = 1; length <= words; length++)
        {
            for (var start = 0; start + length <= words; start++)
            {
                var gradient = gradients[length][start];
                if (MathF.Abs(gradient) > Negligible)
                {
                    scorer.Hidden(start, start + length, scratch[0]);
                    VectorMath.AddScaled(bracketGradient, scratch[0], gradient);
                    VectorMath.Blend(scratch[1], 0, network.Bracket.Weights[0], gradient);
                    PassBack(sentence, start, start + length, scratch[0], scratch[1]);
                }
            }
        }

        return loss;
    }

    private void PassBack(int sentence, int start, int end, Span<float> hidden, Span<float> gradient)
    {
        SpanScorer.Backward(start, end, hidden, gradient, _encoder.FencepostsOf(_fencepostGradient, sentence));
        VectorMath.AddScaled(_tableGradients[(sentence * TableRows) + SpanNetwork.LengthBucket(end - start)], gradient, 1);
        if (_inputs[sentence].Spans is not { } spans)
        {
            return;
        }

        foreach (var feature in spans.Describe(start, end, stackalloc Feature[ISpanFeatures.Capacity]))
        {
            VectorMath.AddScaled(_tableGradients[(sentence * TableRows) + feature.Id], gradient, feature.Value);
        }
    }

    private void RecordTables(int sentence)
    {
        var first = sentence * TableRows;
        for (var row = 0; row < TableRows - 1; row++)
        {
            if (_tableGradients[first + row].ContainsAnyExcept(0f))
            {
                Tape.Record(network.Spans, [new Feature(row)], _tableGradients, first + row);
            }
        }

        Tape.Record(network.Bracket, [new Feature(0)], _tableGradients, first + TableRows - 1);
    }
}
