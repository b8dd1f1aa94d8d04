using System.Runtime.CompilerServices;
using CoDecode.Learning;

namespace CoDecode.Members.Network;

/// <summary>
/// Two losses of a sentence's bracket scores. Gradients are indexed [length][start] and valid until the next call.
/// </summary>
internal sealed class BracketLoss
{
    private readonly TreeCrf _crf = new();
    private readonly MatrixBuffer _buffer = new();

    /// <summary>A member's loss: minus the log-probability of the gold bracketing under the tree CRF.</summary>
    public (double Loss, Matrix Gradients) OfTree(SpanScorer scorer, Example example)
    {
        _crf.Reset(example.Input.Length);
        scorer.ScoreAll(_crf.Scores);
        return SubtractGold(example, _crf.Run(), _crf.Scores, _crf.Marginals);
    }

    /// <summary>
    /// A translator's loss. It must judge a span before the longer ones arrive, so each is a decision of its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Loss, Matrix Gradients) OfSpans(SpanScorer scorer, Example example, Span<float> scratch)
    {
        var words = example.Input.Length;
        var both = _buffer.Take(2 * (words + 1), words);
        var (scores, probabilities) = (both.SliceRows(0, words + 1), both.SliceRows(words + 1, words + 1));
        double logTotal = 0;
        for (var length = 1; length <= words; length++)
        {
            for (var start = 0; start + length <= words; start++)
            {
                scorer.Hidden(start, start + length, scratch);
                var score = scores[length][start] = scorer.Score(scratch);
                var odds = Math.Exp(Math.Min(score, 80));
                probabilities[length][start] = (float)(odds / (1 + odds));
                logTotal += odds < 1e-4 ? odds : Math.Log(1 + odds);
            }
        }

        return SubtractGold(example, logTotal, scores, probabilities);
    }

    private static (double Loss, Matrix Gradients) SubtractGold(
        Example example, double logTotal, Matrix scores, Matrix probabilities)
    {
        foreach (var (start, end, _, _) in example.Spans)
        {
            logTotal -= scores[end - start][start];
            probabilities[end - start][start] -= 1;
        }

        return (logTotal, probabilities);
    }
}
