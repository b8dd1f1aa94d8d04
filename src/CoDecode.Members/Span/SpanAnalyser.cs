using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;
using CoDecode.Members.Tagging;

namespace CoDecode.Members.Span;

/// <summary>The first pass of a span member. It holds one thread's scratch space.</summary>
internal sealed class SpanAnalyser(SpanModel model)
{
    private const float MinChainPosterior = 0.002f;

    private const float MinSpanPosterior = 0.003f;

    /// <summary>Added to a bracket score, this outweighs anything that the network can say.</summary>
    private const float Overwhelming = 200;

    private readonly EncoderPass _encoder = new(model.Network);
    private readonly TreeCrf _crf = new();
    private readonly Tagger _tagger = new(model.Tags);
    private readonly BracketTable _brackets = new(model.Labels);
    private readonly TagReader _reader = new(model.Lexicon, model.Tags);
    private readonly EvidenceWriter _evidence = new(model);
    private readonly EdgeCounter _edges = new(model.Labels, negligible: MinChainPosterior);
    private readonly MatrixBuffer _hiddenBuffer = new(), _chainBuffer = new();
    private readonly List<(int Start, int End)> _spans = [];
    private readonly List<Candidate> _candidates = [];

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch, bool withEvidence)
    {
        var tagScores = _reader.Encode(batch, _encoder);
        var result = new FirstPass[batch.Count];
        for (var i = 0; i < result.Length; i++)
        {
            var words = batch[i].Words.Count;
            var scorer = new SpanScorer(model.Network, _encoder.FencepostsOf(_encoder.Fenceposts, i));
            var constraints = ConstraintSet.Of(batch[i], model.Labels);
            _crf.Reset(words);
            scorer.ScoreAll(_crf.Scores);
            if (constraints is not null)
            {
                Constrain(scorer, constraints);
            }

            _crf.Run();
            FindLikelySpans(words);
            var hidden = scorer.Hidden(CollectionsMarshal.AsSpan(_spans), _hiddenBuffer);
            FindCandidates(scorer.Chains(hidden, _chainBuffer), constraints);
            _brackets.AssignScores(CollectionsMarshal.AsSpan(_candidates));
            var ownTagScores = _encoder.WordsOf(tagScores, i);
            var tokens = _tagger.Tag(batch[i], ownTagScores);
            var evidence = withEvidence
                ? Evidence(ownTagScores, scorer.Roles(hidden, _chainBuffer), _encoder.WordsOf(_encoder.States, i))
                : WordEvidence.None(words: 0);
            result[i] = new FirstPass(tokens, [.. _candidates], evidence);
        }

        return result;
    }

    /// <summary>
    /// Renormalises a span's chains over those that the constraints allow, and returns the share that these had.
    /// </summary>
    private static float Restrict(Span<float> chains, int start, int end, ConstraintSet constraints)
    {
        var allowed = 0f;
        for (var chain = 0; chain < chains.Length; chain++)
        {
            allowed += chains[chain] = constraints.Allows(start, end, chain) ? chains[chain] : 0;
        }

        for (var chain = 0; allowed > 0 && chain < chains.Length; chain++)
        {
            chains[chain] /= allowed;
        }

        return allowed;
    }

    private WordEvidence Evidence(Matrix tagScores, Matrix roles, Matrix states)
    {
        var (tags, features) = _evidence.DescribeWords(tagScores, CollectionsMarshal.AsSpan(_spans), _crf.Marginals, roles);
        var starts = _edges.Count(states.Rows, _brackets.Brackets, starts: true);
        var ends = _edges.Count(states.Rows, _brackets.Brackets, starts: false);
        return new WordEvidence(tags, features, starts, ends) { States = WordStates.Pack(states) };
    }

    /// <summary>
    /// Conditions the CRF on the constraints, so that the rest of the tree adapts to them before anything is pruned.
    /// </summary>
    private void Constrain(SpanScorer scorer, ConstraintSet constraints)
    {
        _spans.Clear();
        _spans.AddRange(constraints.Spans);
        var chains = scorer.Chains(scorer.Hidden(CollectionsMarshal.AsSpan(_spans), _hiddenBuffer), _chainBuffer);
        foreach (var (row, (start, end)) in _spans.Index())
        {
            var allowed = Restrict(chains[row], start, end, constraints);
            _crf.Scores[end - start][start] += constraints.Requires(start, end)
                ? Overwhelming
                : Math.Max(MathF.Log(allowed), -Overwhelming);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLikelySpans(int words)
    {
        _spans.Clear();
        for (var length = 1; length <= words; length++)
        {
            var posteriors = _crf.Marginals[length][..(words - length + 1)];
            for (var start = 0; start < posteriors.Length; start++)
            {
                if (posteriors[start] >= MinSpanPosterior)
                {
                    _spans.Add((start, start + length));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCandidates(Matrix probabilities, ConstraintSet? constraints)
    {
        _candidates.Clear();
        for (var row = 0; row < _spans.Count; row++)
        {
            var (start, end) = _spans[row];
            var posterior = Math.Min(_crf.Marginals[end - start][start], 1);
            var chains = probabilities[row];
            if (constraints is not null && constraints.Names(start, end))
            {
                Restrict(chains, start, end, constraints);
            }

            var least = MinChainPosterior / posterior;
            for (var chain = 0; chain < chains.Length; chain++)
            {
                if (chains[chain] >= least)
                {
                    _candidates.Add(new Candidate(start, end, chain, 0, chains[chain] * posterior));
                }
            }
        }
    }
}
