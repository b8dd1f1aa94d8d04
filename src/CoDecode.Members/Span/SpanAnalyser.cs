using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;

namespace CoDecode.Members.Span;

/// <summary>The first pass of a span member. It holds one thread's scratch space.</summary>
internal sealed class SpanAnalyser(SpanModel model)
{
    private const float MinSpanPosterior = 0.003f;
    private const float MinChainPosterior = 0.002f;

    /// <summary>Added to a bracket score, this outweighs anything that the network can say.</summary>
    private const float Overwhelming = 200;

    private readonly EncoderPass encoder = new(model.Network);
    private readonly TreeCrf crf = new();
    private readonly Tagger tagger = new(model.Tags);
    private readonly BracketTable brackets = new(model.Labels);
    private readonly FeatureRowsBuilder inputRows = new();
    private readonly SparseRowsBuilder edgeRows = new(negligible: MinChainPosterior);
    private readonly MatrixBuffer hiddenBuffer = new(), chainBuffer = new(), edgeBuffer = new();
    private readonly List<(int Start, int End)> spans = [];
    private readonly List<Candidate> candidates = [];

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch)
    {
        encoder.Forward([.. batch.Select(sentence => model.Lexicon.Encode(sentence.Words, sentence.Tags, inputRows))]);
        var tagScores = encoder.ScoreTags();
        var result = new FirstPass[batch.Count];
        for (var i = 0; i < result.Length; i++)
        {
            var words = batch[i].Words.Count;
            var scorer = new SpanScorer(model.Network, encoder.FencepostsOf(encoder.Fenceposts, i));
            var constraints = ConstraintSet.Of(batch[i], model.Labels);
            crf.Reset(words);
            scorer.ScoreAll(crf.Scores);
            if (constraints is not null)
            {
                Constrain(scorer, constraints);
            }

            crf.Run();
            FindLikelySpans(words);
            var hidden = scorer.Hidden(CollectionsMarshal.AsSpan(spans), hiddenBuffer);
            FindCandidates(scorer.Chains(hidden, chainBuffer), constraints);
            brackets.AssignScores(CollectionsMarshal.AsSpan(candidates));
            var roles = CountRoles(words, scorer.Roles(hidden, chainBuffer));
            var (tokens, tags, features) = tagger.Tag(batch[i], encoder.WordsOf(tagScores, i), roles);
            var evidence = new WordEvidence(tags, features, CountEdges(words, starts: true), CountEdges(words, starts: false))
            {
                States = WordStates.Pack(encoder.WordsOf(encoder.States, i)),
            };
            result[i] = new FirstPass(tokens, [.. candidates], evidence);
        }

        return result;
    }

    /// <summary>Renormalises a span's chains over those that the constraints allow, and returns the share that these had.</summary>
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

    /// <summary>Conditions the CRF on the constraints, so that the rest of the tree adapts to them before anything is pruned.</summary>
    private void Constrain(SpanScorer scorer, ConstraintSet constraints)
    {
        spans.Clear();
        spans.AddRange(constraints.Spans);
        var chains = scorer.Chains(scorer.Hidden(CollectionsMarshal.AsSpan(spans), hiddenBuffer), chainBuffer);
        foreach (var (row, (start, end)) in spans.Index())
        {
            var allowed = Restrict(chains[row], start, end, constraints);
            crf.Scores[end - start][start] += constraints.Requires(start, end) ? Overwhelming : Math.Max(MathF.Log(allowed), -Overwhelming);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLikelySpans(int words)
    {
        spans.Clear();
        for (var length = 1; length <= words; length++)
        {
            var posteriors = crf.Marginals[length][..(words - length + 1)];
            for (var start = 0; start < posteriors.Length; start++)
            {
                if (posteriors[start] >= MinSpanPosterior)
                {
                    spans.Add((start, start + length));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCandidates(Matrix probabilities, ConstraintSet? constraints)
    {
        candidates.Clear();
        for (var row = 0; row < spans.Count; row++)
        {
            var (start, end) = spans[row];
            var posterior = Math.Min(crf.Marginals[end - start][start], 1);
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
                    candidates.Add(new Candidate(start, end, chain, 0, chains[chain] * posterior));
                }
            }
        }
    }

    /// <summary>For each word and role, the expected number of phrases that the word opens, then of those that it closes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix CountRoles(int words, Matrix probabilities)
    {
        var counts = edgeBuffer.TakeZeros(words, 2 * model.Roles.Names.Length);
        for (var row = 0; row < spans.Count; row++)
        {
            var (start, end) = spans[row];
            var posterior = crf.Marginals[end - start][start];
            Span<float> roles = probabilities[row][1..], first = counts[start], last = counts[end - 1];
            for (var role = 0; role < roles.Length; role++)
            {
                first[2 * role] += posterior * roles[role];
                last[(2 * role) + 1] += posterior * roles[role];
            }
        }

        return counts;
    }

    /// <summary>The expected number of constituents of each label that start, or end, at each word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparseRows CountEdges(int words, bool starts)
    {
        var counts = edgeBuffer.TakeZeros(words, model.Labels.Names.Count);
        foreach (var bracket in brackets.Brackets)
        {
            counts[starts ? bracket.Start : bracket.End - 1][bracket.Label] += bracket.Posterior;
        }

        for (var word = 0; word < words; word++)
        {
            edgeRows.Add(counts[word]);
            edgeRows.EndRow();
        }

        return edgeRows.Build();
    }
}
