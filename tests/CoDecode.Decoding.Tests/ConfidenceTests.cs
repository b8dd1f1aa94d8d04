using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class ConfidenceTests
{
    private static readonly Candidate[] Spans = [Span(0, 2, 2, 0.8f), Span(1, 3, -2, 0.1f), Span(0, 3, 3, 0.9f)];
    private static readonly FixedMember Member = new("a", Spans);
    private static readonly FixedMember Peer = new("b", Span(0, 2, 1, 0.5f), Span(0, 3, 1, 0.5f));

    [TestMethod]
    public void DecodeAlone_Uncalibrated_MultipliesTheChancesOfEveryDecision()
    {
        var trees = Alone(Member, Words(3, kBest: 2))[0].Trees;

        // The best tree keeps 0-3 and 0-2 and leaves 1-3 out: 0.9 · 0.8 · 0.9. The next leaves 0-2 out too: 0.9 · 0.2 · 0.9.
        AssertConfidences([0.9, 0.8], 0.648, trees[0]);
        AssertConfidences([0.9], 0.162, trees[1]);
    }

    [TestMethod]
    public void DecodeAlone_Calibrated_BendsBracketsAndThenTheTree()
    {
        var halved = new Calibration(0.5f, -0.5f * Bracket.ScoreOf(0.5f), 2, MathF.Log(3));

        var tree = Alone(new FixedMember("a", Spans) { Calibration = halved }, Words(3))[0].Trees[0];

        // Half the log-odds is the root of the odds: 9, 4 and 1/9 become 3, 2 and 1/3, which is 3/4, 2/3 and 1/4.
        // The tree has 3/4 · 2/3 · 3/4 = 3/8, odds of 3/5. Squared and tripled they are 27/25.
        AssertConfidences([3 / 4.0, 2 / 3.0], 27 / 52.0, tree);
    }

    [TestMethod]
    [DataRow(1, 8 / 9.0)]
    [DataRow(3, 0.8)]
    public async Task Decode_BonusFromAPeer_RaisesTheConfidenceOfTheSpansThatGetIt(int minSpan, double inner)
    {
        var profile = ProfileOf(Member, Advice(Peer) with { Agreement = 2 * MathF.Log(2) });

        var parses = await Lead(new ConsensusOptions { Profile = profile, MinSpanLength = minSpan }, [Member, Peer], Words(3));

        // The peer's 0.5 earns a bonus of ln 2, which doubles the odds: 9 becomes 18, and 4 becomes 8.
        AssertConfidences([18 / 19.0, inner], 18 / 19.0 * inner * 0.9, parses[0].Trees[0]);
    }

    [TestMethod]
    [DataRow(1f)]
    [DataRow(3f)]
    public async Task Decode_TwinOfTheMember_MakesItNoSurerAtAnyWeight(float weight)
    {
        var parses = await Lead(new ConsensusOptions { Weight = weight }, [Member, new FixedMember("a", Spans)], Words(3));

        AssertConfidences([0.9, 0.8], 0.648, parses[0].Trees[0]);
    }

    [TestMethod]
    public async Task Decode_UntunedPeerOfTheSameStandard_AveragesTheLogOdds()
    {
        var peer = new FixedMember("a", Span(0, 2, 1, 0.5f), Span(1, 3, 1, 0.5f), Span(0, 3, 1, 0.8f));

        var parses = await Lead(new ConsensusOptions(), [Member, peer], Words(3));

        // The odds are the root of 9 · 4 for 0-3, of 4 · 1 for 0-2, and of 1/9 · 1 for 1-3.
        AssertConfidences([6 / 7.0, 2 / 3.0], 6 / 7.0 * 2 / 3 * 3 / 4, parses[0].Trees[0]);
    }

    [TestMethod]
    public void DecodeAlone_CertainOrHopelessOrNoBrackets_StillGivesProbabilities()
    {
        var hopeless = new FixedMember("a", [.. Enumerable.Range(0, 400).Select(word => Span(word, word + 1, 1, 0))]);

        Assert.IsInRange(0, 1e-6f, Alone(hopeless, Words(400))[0].Trees[0].Confidence);
        Assert.IsInRange(0.99f, 1, Alone(new FixedMember("a", Span(0, 2, 1, 1)), Words(2))[0].Trees[0].Confidence);
        Assert.IsInRange(0.99f, 1, Alone(new FixedMember("a"), Words(2))[0].Trees[0].Confidence);
    }

    private static void AssertConfidences(double[] brackets, double whole, ScoredTree tree)
    {
        Assert.HasCount(brackets.Length, tree.Confidences);
        foreach (var (expected, actual) in brackets.Zip(tree.Confidences))
        {
            Assert.AreEqual(expected, actual, 1e-4);
        }

        Assert.AreEqual(whole, tree.Confidence, 1e-4);
    }
}
