using CoDecode.Learning;
using CoDecode.Members.Network;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class SpanScorerTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(27)]
    public void ScoreAll_EverySpan_AgreesWithHiddenAndScoreAndWithThePlainFormula(int words)
    {
        const int Width = 48;
        var network = new SpanNetwork(new NetworkShape(16, 16, 1, Width), wordFeatures: 1, new NetworkOutputs(1, 1, 1));
        Matrix fenceposts = new(words + 1, 2 * Width), scores = new(words + 1, words), hidden = new(1, Width);
        var random = new SeededRandom(1);
        random.Fill(fenceposts.Values, 1);
        random.Fill(network.Spans.Weights.Values, 1);
        random.Fill(network.Bracket.Weights.Values, 1);
        var scorer = new SpanScorer(network, fenceposts);

        scorer.ScoreAll(scores);

        foreach (var (start, end) in Enumerable.Range(1, words)
            .SelectMany(end => Enumerable.Range(0, end), (end, start) => (start, end)))
        {
            var bucket = SpanNetwork.LengthBucket(end - start);
            var plain = Enumerable.Range(0, Width).Sum(i => network.Bracket.Weights[0][i]
                * Math.Max(0, fenceposts[start][i] + fenceposts[end][Width + i] + network.Spans.Weights[bucket][i]));
            scorer.Hidden(start, end, hidden[0]);
            Assert.AreEqual(plain, scorer.Score(hidden[0]), 1e-4);
            Assert.AreEqual(plain, scores[end - start][start], 1e-4);
        }
    }
}
