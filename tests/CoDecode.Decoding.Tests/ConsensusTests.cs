using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

/// <summary>The <c>constituent-set</c> function, which an untuned member uses for a peer of another standard.</summary>
[TestClass]
public sealed class ConsensusTests
{
    private const string Left = "X0-3 X0-2";
    private const string Right = "X0-3 X1-3";

    // Alone it prefers [[0 1] 2], at 5 + 2 = 7, to [0 [1 2]], at 5 + 1.5 = 6.5.
    private static readonly FixedMember Torn = new("torn", Span(0, 2, 2), Span(1, 3, 1.5f), Span(0, 3, 5));
    private static readonly FixedMember Sure = new("sure", Span(1, 3, 3, 0.9f));

    // Every other tree of this member is more than 50 behind, so consensus changes only its score: 500 + λ · share.
    private static readonly FixedMember Rigid = new(
        "rigid", Span(0, 1, 100), Span(0, 2, 100, chain: XOverY), Span(3, 5, 100), Span(2, 5, 100), Span(0, 5, 100));

    [TestMethod]
    public async Task Decode_PeerCrossesTheBestTree_ChangesTheWinner()
    {
        var tree = (await Group(new ConsensusOptions { Weight = 2 }, Torn, Sure).Decode(Words(3)))[0][0].Trees.Single();

        // The peer's 1-3 crosses one of the two spans of the left tree: 7 + 2 · 1/2 = 8. The right tree has 6.5 + 2 · 1.
        Assert.AreEqual(Left, Show(Alone(Torn, Words(3))[0].Trees[0]));
        Assert.AreEqual((Right, 8.5f), (Show(tree), tree.Score));
    }

    [TestMethod]
    public async Task Decode_WinnerOfAnInnerCell_IsInheritedWithoutItsConsensus()
    {
        var options = new ConsensusOptions { Weight = 2 };
        var peer = new FixedMember("peer", Span(1, 3, 3, 0.9f), Span(0, 3));

        var tree = (await Group(options, Torn, peer).Decode(Words(4)))[0][0].Trees.Single();

        // The right tree won cell 0-3 with 8.5. The top cell starts again from its baseline: 6.5 + 2 · 1.
        Assert.AreEqual((Right, 8.5f), (Show(tree), tree.Score));
    }

    [TestMethod]
    public async Task Decode_KBestWithAPeer_PutsTheWinnerFirstAndOnlyOnce()
    {
        var trees = (await Group(new ConsensusOptions { Weight = 2 }, Torn, Sure).Decode(Words(3, kBest: 9)))[0][0].Trees;

        // X0-2 alone has baseline 2 and its one span is crossed, so it falls behind X1-3 with 1.5 + 2.
        CollectionAssert.AreEqual(
            new[] { (Right, 8.5f), (Left, 8f), ("X0-3", 7f), ("X1-3", 3.5f), ("X0-2", 2f), ("", 2f) },
            trees.Select(tree => (Show(tree), tree.Score)).ToArray());
    }

    // The tree has 5 spans: 0-1, 0-2 (a chain, counted once), 3-5, 2-5 and 0-5. Its peer's spans, most confident first:
    //   1-3 at 0.4 + 0.4 over two chains, which crosses 0-2 and 2-5;  0-3 at 0.7, which crosses 2-5 again;
    //   0-4 at 0.6, which crosses 3-5 too.  The peer's 4-5 and 0-5 are surer still, but can cross nothing and take no place.
    [TestMethod]
    [DataRow(1, 3f / 5)]
    [DataRow(2, 3f / 5)]
    [DataRow(3, 2f / 5)]
    [DataRow(int.MaxValue, 2f / 5)]
    public async Task Score_CutOff_CountsOnlyThePeersMostConfidentSpans(int cutOff, float share)
    {
        var peer = new FixedMember(
            "peer", Span(4, 5, 1, 1), Span(1, 3, 1, 0.4f), Span(1, 3, 1, 0.4f, Y), Span(0, 3, 1, 0.7f), Span(0, 4, 1, 0.6f),
            Span(0, 5, 1, 1));

        Assert.AreEqual(share, await ShareOfRigid(peer, cutOff), 1e-4);
    }

    // A flat peer sends the binarization nodes 1-5, 2-5 and 3-5. Were they constituents, 1-5 would cross 0-2.
    [TestMethod]
    public async Task Score_PeerWithOnlyBinarizationNodes_IsOne() =>
        Assert.AreEqual(1, await ShareOfRigid(new FixedMember("flat", Span(0, 5)), cutOff: 5), 1e-4);

    // The peer's 0-4 crosses 2-5 and 3-5: 3 of 5 are left. The peer's own best tree is the flat one.
    [TestMethod]
    public async Task Score_SpanOnlyInAPeersLosingHypothesis_StillCounts() =>
        Assert.AreEqual(3f / 5, await ShareOfRigid(new FixedMember("peer", Span(0, 4, -1, 0.2f)), cutOff: 5), 1e-4);

    [TestMethod]
    [DataRow(5, 1, 1, 2f, Right)]
    [DataRow(1, 1, 1, 2f, Left)]
    [DataRow(2, 3, 3, 2f, Right)]
    [DataRow(5, 4, 1, 2f, Left)]
    [DataRow(5, 1, 4, 2f, Left)]
    [DataRow(5, 1, 1, 0.9f, Left)]
    public async Task Decode_Options_DecideWhetherThePeerPrevails(
        int cacheSize, int minSentence, int minSpan, float weight, string expected)
    {
        var options = new ConsensusOptions
        {
            CacheSize = cacheSize,
            MinSentenceLength = minSentence,
            MinSpanLength = minSpan,
            Weight = weight,
        };

        var parses = await new LocalCoDecoder([(Torn, options), (Sure, new ConsensusOptions())]).Decode(Words(3));

        Assert.AreEqual(expected, Show(parses[0][0].Trees[0]));
    }

    [TestMethod]
    [DataRow("sure", Right)]
    [DataRow("other", Left)]
    public async Task Decode_PeerWeights_FollowTheHeavierPeer(string heavier, string expected)
    {
        var options = new ConsensusOptions { Weight = 1, PeerWeights = new Dictionary<string, float> { [heavier] = 3 } };

        var parses = await Group(options, Sure, Torn, new FixedMember("other", Span(0, 2, 3, 0.9f))).Decode(Words(3));

        Assert.AreEqual(expected, Show(parses[1][0].Trees[0]));
    }

    [TestMethod]
    public async Task Decode_ConsensusSwitchedOffInOneMember_ItStillAdvisesItsPeer()
    {
        var deaf = new ConsensusOptions { MinSentenceLength = 99, MinSpanLength = 99 };

        var parses = await new LocalCoDecoder([(Sure, deaf), (Torn, new ConsensusOptions { Weight = 2 })]).Decode(Words(3));

        Assert.AreEqual(3, parses[0][0].Trees[0].Score);
        Assert.AreEqual(Right, Show(parses[1][0].Trees[0]));
    }

    [TestMethod]
    [DataRow(0, 5, 1f, 1f)]
    [DataRow(5, 0, 1f, 1f)]
    [DataRow(5, 5, float.NaN, 1f)]
    [DataRow(5, 5, 1f, float.PositiveInfinity)]
    public void Create_ImpossibleOptions_AreRefused(int cacheSize, int cutOff, float weight, float peerWeight)
    {
        var weights = new Dictionary<string, float> { ["sure"] = peerWeight };
        var options = new ConsensusOptions { CacheSize = cacheSize, CutOff = cutOff, Weight = weight, PeerWeights = weights };

        Assert.ThrowsExactly<ArgumentOutOfRangeException>(() => new MemberDecoder(Torn, [Sure.Info], options));
    }

    private static async Task<float> ShareOfRigid(IMember peer, int cutOff)
    {
        var parses = await Group(new ConsensusOptions { Weight = 10, CutOff = cutOff }, Rigid, peer).Decode(Words(5));
        return (parses[0][0].Trees[0].Score - 500) / 10;
    }
}
