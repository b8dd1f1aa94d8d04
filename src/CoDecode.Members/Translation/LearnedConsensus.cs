using System.Runtime.InteropServices;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;

namespace CoDecode.Members.Translation;

/// <summary>
/// The <c>learned</c> function: the translator's score for each bracket. It needs round 1 and the rounds so far.
/// </summary>
internal sealed class LearnedConsensus(Translator translator) : IBracketConsensus
{
    private readonly MatrixBuffer[] _fencepostBuffers = [.. translator.Networks.Select(_ => new MatrixBuffer())];
    private readonly Matrix[][] _fenceposts = new Matrix[translator.Networks.Count][];
    private readonly FeatureRowsBuilder _rows = new();
    private readonly MatrixBuffer _hiddenBuffer = new(), _chainBuffer = new();
    private readonly List<(int Start, int End)> _spans = [];
    private readonly Dictionary<(int Label, int Count), int[]> _chainsWith = [];
    private NetworkInput[] _inputs = [];

    public void Begin(IReadOnlyList<Sentence> batch, IReadOnlyList<PeerOpinion> peer)
    {
        if (peer is [var first, ..] && PeerSizes.Of(first.Peer) != translator.Peer)
        {
            throw new PeerProtocolException(first.Peer.Name, "its labels are not those that its fingerprint was tuned with");
        }

        _inputs = [.. peer.Select(opinion => PeerFeatures.Encode(opinion, _rows))];

        // Many batches may be waiting for their peers, so each keeps only its fenceposts and hands the encoders back.
        var encoders = translator.RentEncoders();
        foreach (var (i, encoder) in encoders.Index())
        {
            encoder.Forward(_inputs);
            var kept = _fencepostBuffers[i].Take(encoder.Fenceposts.Rows, encoder.Fenceposts.Columns);
            encoder.Fenceposts.CopyTo(kept);
            _fenceposts[i] = [.. _inputs.Select((_, sentence) => encoder.FencepostsOf(kept, sentence))];
        }

        translator.Return(encoders);
    }

    public void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values)
    {
        _spans.Clear();
        foreach (var bracket in brackets)
        {
            if (_spans.Count == 0 || _spans[^1] != (bracket.Start, bracket.End))
            {
                _spans.Add((bracket.Start, bracket.End));
            }
        }

        values.Clear();
        for (var i = 0; i < _fenceposts.Length; i++)
        {
            var fenceposts = _fenceposts[i][sentence];
            AddScores(new SpanScorer(translator.Networks[i], fenceposts, _inputs[sentence].Spans), brackets, values);
        }
    }

    private void AddScores(SpanScorer scorer, ReadOnlySpan<Bracket> brackets, Span<float> values)
    {
        var hidden = scorer.Hidden(CollectionsMarshal.AsSpan(_spans), _hiddenBuffer);
        var chains = scorer.Chains(hidden, _chainBuffer);
        var (row, isBracket) = (-1, 0f);
        for (var index = 0; index < brackets.Length; index++)
        {
            if (row < 0 || _spans[row] != (brackets[index].Start, brackets[index].End))
            {
                isBracket = 1 / (1 + MathF.Exp(-scorer.Score(hidden[++row])));
            }

            var labelled = 0f;
            var probabilities = chains[row];
            foreach (var chain in ChainsWith(brackets[index].Label, brackets[index].Count))
            {
                labelled += probabilities[chain];
            }

            values[index] += Bracket.ScoreOf(isBracket * labelled) / _fenceposts.Length;
        }
    }

    private int[] ChainsWith(int label, int count)
    {
        ref var chains = ref CollectionsMarshal.GetValueRefOrAddDefault(_chainsWith, (label, count), out _);
        return chains ??= FindChains(label, count);
    }

    private int[] FindChains(int label, int count) =>
        [.. translator.Labels.Chains.Index().Where(chain => chain.Item.AsSpan().Count(label) >= count)
            .Select(chain => chain.Index)];
}
