using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Learning.Layers;

namespace CoDecode.Members.Network;

/// <summary>The noise that one training batch gets, with a seed for each sentence.</summary>
internal sealed record EncoderNoise(SeededRandom[] Seeds, float Input, float Layer, float Recurrent, float States);

/// <summary>
/// Takes a batch from word features to fenceposts and tag scores, and back. It holds one thread's scratch space.
/// </summary>
internal sealed class EncoderPass(SpanNetwork network)
{
    /// <summary>Tags are read off the first layer, which leaves the others free for phrase structure.</summary>
    private const int TagLevel = 1;

    private readonly LstmPass[] _lstms = [.. network.Lstms.Select(_ => new LstmPass())];
    private readonly MatrixBuffer[] _levelBuffers = Buffers(network.Shape.Layers + 1);
    private readonly MatrixBuffer[] _gradientBuffers = Buffers(network.Shape.Layers + 1);
    private readonly MatrixBuffer _joinedBuffer = new(), _fencepostBuffer = new(), _tagBuffer = new();
    private readonly MatrixBuffer _stateBuffer = new(), _scratch = new();

    // Level 0 is the embeddings; level l is the output of layer l, plus from layer 2 on its input.
    private readonly Matrix[] _levels = new Matrix[network.Shape.Layers + 1];
    private IReadOnlyList<NetworkInput> _inputs = [];
    private SequenceLayout _layout = new([]);
    private Matrix _joined, _peerStates;

    /// <summary>A row per input row; see <see cref="FencepostsOf"/>.</summary>
    public Matrix Fenceposts { get; private set; }

    /// <summary>The top layer's output, laid out like <see cref="ScoreTags"/>.</summary>
    public Matrix States => _levels[^1];

    private int Width => network.Shape.Recurrent;

    /// <summary>A sentence's rows of a matrix laid out like <see cref="Fenceposts"/>; row i lies just before word i.</summary>
    public Matrix FencepostsOf(Matrix rows, int sentence) =>
        rows.SliceRows(_layout.Offset(sentence), _layout.Length(sentence) - 1);

    /// <summary>A sentence's rows of a matrix laid out like <see cref="ScoreTags"/>; row i is word i.</summary>
    public Matrix WordsOf(Matrix rows, int sentence) =>
        rows.SliceRows(_layout.Offset(sentence) + 1, _layout.Length(sentence) - 2);

    public void Forward(IReadOnlyList<NetworkInput> batch, EncoderNoise? noise = null)
    {
        _inputs = batch;
        _layout = new SequenceLayout([.. batch.Select(input => input.Words.Count)]);
        _levels[0] = _levelBuffers[0].TakeZeros(_layout.Rows, network.Shape.Input);
        if (network.States is not null)
        {
            network.States.Forward(ReadStates(noise), _levels[0]);
        }

        for (var sentence = 0; sentence < batch.Count; sentence++)
        {
            for (var row = 0; row < _layout.Length(sentence); row++)
            {
                network.Words.AddTo(_levels[0][_layout.Offset(sentence) + row], batch[sentence].Words[row]);
            }
        }

        Drop(_levels[0], 0, noise);
        for (var level = 1; level < _levels.Length; level++)
        {
            _levels[level] = _levelBuffers[level].Take(_layout.Rows, 2 * Width);
            for (var side = 0; side < 2; side++)
            {
                // Without a backward pass to follow, one workspace serves every LSTM and stays in the cache.
                var index = (2 * (level - 1)) + side;
                _lstms[noise is null ? 0 : index].Forward(
                    network.Lstms[index], _layout, _levels[level - 1], Side(_levels[level], side), Masks(noise, index),
                    noise?.Recurrent ?? 0);
            }

            Drop(_levels[level], level, noise);
            if (level > 1)
            {
                VectorMath.AddScaled(_levels[level].Values, _levels[level - 1].Values, 1);
            }
        }

        // A fencepost joins the forward state of the word before it and the backward state of the word after it.
        _joined = _joinedBuffer.Take(_layout.Rows - 1, 2 * Width);
        Side(_levels[^1], 0).SliceRows(0, _joined.Rows).CopyTo(Side(_joined, 0));
        Side(_levels[^1], 1).SliceRows(1, _joined.Rows).CopyTo(Side(_joined, 1));
        network.Fenceposts.Forward(_joined, Fenceposts = _fencepostBuffer.Take(_joined.Rows, network.Fenceposts.Outputs));
    }

    /// <summary>A row per input row; see <see cref="WordsOf"/>.</summary>
    public Matrix ScoreTags()
    {
        var scores = _tagBuffer.Take(_layout.Rows, network.Tags.Outputs);
        network.Tags.Forward(_levels[TagLevel], scores);
        return scores;
    }

    public void Backward(Matrix fencepostGradient, Matrix tagGradient, EncoderNoise noise, GradientTape tape)
    {
        var gradients = _levels.Select((level, i) => _gradientBuffers[i].TakeZeros(level.Rows, level.Columns)).ToArray();
        var joinedGradient = _scratch.TakeZeros(_joined.Rows, _joined.Columns);
        network.Fenceposts.Backward(fencepostGradient, joinedGradient);
        tape.Record(network.Fenceposts, _joined, fencepostGradient);
        Side(joinedGradient, 0).CopyTo(Side(gradients[^1], 0));
        Side(joinedGradient, 1).CopyTo(Side(gradients[^1], 1).SliceRows(1, _joined.Rows));
        network.Tags.Backward(tagGradient, gradients[TagLevel]);
        tape.Record(network.Tags, _levels[TagLevel], tagGradient);
        for (var level = _levels.Length - 1; level > 0; level--)
        {
            if (level > 1)
            {
                VectorMath.AddScaled(gradients[level - 1].Values, gradients[level].Values, 1);
            }

            Drop(gradients[level], level, noise);
            for (var side = 0; side < 2; side++)
            {
                var index = (2 * (level - 1)) + side;
                _lstms[index].Backward(
                    network.Lstms[index], _layout, _levels[level - 1], gradients[level - 1], Side(gradients[level], side),
                    Masks(noise, index)!, noise.Recurrent, tape);
            }
        }

        Drop(gradients[0], 0, noise);
        if (network.States is not null)
        {
            tape.Record(network.States, _peerStates, gradients[0]);
        }

        for (var sentence = 0; sentence < _inputs.Count; sentence++)
        {
            for (var row = 0; row < _layout.Length(sentence); row++)
            {
                tape.Record(network.Words, _inputs[sentence].Words[row], gradients[0], _layout.Offset(sentence) + row);
            }
        }
    }

    private static MatrixBuffer[] Buffers(int count) => [.. Enumerable.Range(0, count).Select(_ => new MatrixBuffer())];

    private static SeededRandom[]? Masks(EncoderNoise? noise, int lstm) =>
        noise?.Seeds.Select(seed => seed.Fork(-1 - lstm)).ToArray();

    private Matrix ReadStates(EncoderNoise? noise)
    {
        _peerStates = _stateBuffer.TakeZeros(_layout.Rows, network.States!.Inputs);
        for (var sentence = 0; sentence < _inputs.Count; sentence++)
        {
            var rows = WordsOf(_peerStates, sentence);
            WordStates.Unpack(_inputs[sentence].States.Span, rows);
            if (noise is not null)
            {
                Dropout.Apply(rows.Values, noise.States, noise.Seeds[sentence].Fork(50));
            }
        }

        return _peerStates;
    }

    private Matrix Side(Matrix both, int side) => both.SliceColumns(side * Width, Width);

    private void Drop(Matrix values, int level, EncoderNoise? noise)
    {
        for (var sentence = 0; noise is not null && sentence < _layout.Count; sentence++)
        {
            var rows = values.SliceRows(_layout.Offset(sentence), _layout.Length(sentence));
            Dropout.Apply(rows.Values, level == 0 ? noise.Input : noise.Layer, noise.Seeds[sentence].Fork(level));
        }
    }
}
