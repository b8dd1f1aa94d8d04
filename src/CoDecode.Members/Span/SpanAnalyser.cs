using System.Runtime.CompilerServices;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Members.Network;

namespace CoDecode.Members.Span;

/// <summary>The first pass of a span member. It holds one thread's scratch space.</summary>
internal sealed class SpanAnalyser(SpanModel model)
{
    private const float MinSpanPosterior = 0.01f;
    private const float MinChainPosterior = 0.005f;

    private readonly EncoderPass encoder = new(model.Network);
    private readonly TreeCrf crf = new();
    private readonly Tagger tagger = new(model.Tags);
    private readonly FeatureRowsBuilder inputRows = new();
    private readonly SparseRowsBuilder edgeRows = new();
    private readonly MatrixBuffer hiddenBuffer = new(), chainBuffer = new(), edgeBuffer = new();
    private readonly List<(int Start, int End, float Posterior)> spans = [];
    private readonly List<Candidate> candidates = [];

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch)
    {
        encoder.Forward([.. batch.Select(sentence => model.Lexicon.Encode(sentence.Words, sentence.Tags, inputRows))]);
        var result = new FirstPass[batch.Count];
        for (var i = 0; i < result.Length; i++)
        {
            var words = batch[i].Words.Count;
            var scorer = new SpanScorer(model.Network, encoder.FencepostsOf(encoder.Fenceposts, i));
            FindLikelySpans(scorer, words);
            Label(scorer);
            var (tokens, tags, features) = tagger.Tag(batch[i], encoder.WordsOf(encoder.TagScores, i));
            var evidence = new WordEvidence(tags, features, CountEdges(words, starts: true), CountEdges(words, starts: false));
            result[i] = new FirstPass(tokens, [.. candidates], evidence);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLikelySpans(SpanScorer scorer, int words)
    {
        crf.Reset(words);
        scorer.ScoreAll(crf.Scores);
        crf.Run();
        spans.Clear();
        for (var length = 1; length <= words; length++)
        {
            var posteriors = crf.Marginals[length];
            for (var start = 0; start + length <= words; start++)
            {
                if (posteriors[start] >= MinSpanPosterior)
                {
                    spans.Add((start, start + length, Math.Min(posteriors[start], 1)));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Label(SpanScorer scorer)
    {
        var network = model.Network;
        var hidden = hiddenBuffer.Take(spans.Count, network.Shape.Span);
        for (var row = 0; row < spans.Count; row++)
        {
            scorer.Hidden(spans[row].Start, spans[row].End, hidden[row]);
        }

        var scores = chainBuffer.Take(spans.Count, network.Chains.Outputs);
        network.Chains.Forward(hidden, scores);
        candidates.Clear();
        for (var row = 0; row < spans.Count; row++)
        {
            var (start, end, posterior) = spans[row];
            var chains = scores[row][..network.ChainCount];
            VectorMath.Softmax(chains);
            var first = candidates.Count;
            for (var chain = 0; chain < chains.Length; chain++)
            {
                if (chains[chain] * posterior >= MinChainPosterior)
                {
                    candidates.Add(new Candidate(start, end, chain, 0, chains[chain] * posterior));
                }
            }

            for (var c = first; c < candidates.Count; c++)
            {
                var own = model.Labels.Chains[candidates[c].Chain];
                var score = 0.01f * MathF.Log(candidates[c].Posterior);
                for (var k = 0; k < own.Length; k++)
                {
                    var need = own.AsSpan(0, k + 1).Count(own[k]);
                    float p = 0;
                    for (var d = first; d < candidates.Count; d++)
                    {
                        if (model.Labels.Chains[candidates[d].Chain].AsSpan().Count(own[k]) >= need) p += candidates[d].Posterior;
                    }
                    p = Math.Min(p, 0.998f);
                    score += MathF.Log(p / (1 - p)) + Knobs.Bias;
                }
                candidates[c] = candidates[c] with { Score = score };
            }
        }
    }

    /// <summary>The expected number of constituents of each label that start, or end, at each word.</summary>
    private SparseRows CountEdges(int words, bool starts)
    {
        var counts = edgeBuffer.TakeZeros(words, model.Labels.Names.Count);
        foreach (var candidate in candidates)
        {
            foreach (var label in model.Labels.Chains[candidate.Chain])
            {
                counts[starts ? candidate.Start : candidate.End - 1][label] += candidate.Posterior;
            }
        }

        for (var word = 0; word < words; word++)
        {
            edgeRows.Add(counts[word]);
            edgeRows.EndRow();
        }

        return edgeRows.Build();
    }
}
