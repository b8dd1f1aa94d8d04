using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

/// <summary>The <c>posterior</c>, <c>direct</c> and <c>learned</c> functions, against enumeration of all trees.</summary>
[TestClass]
public sealed class BracketConsensusTests
{
    private const int KBest = 6;

    private static readonly RandomMember Member = new("a", 1);
    private static readonly IMember Peer = ScriptedMember.Like(new RandomMember("b", 2), scale: 0.5f);
    private static readonly Sentence[] Sentences = Batch(36, longest: 6, KBest);

    // It numbers the member's labels differently, and has no PP.
    private static readonly IMember Other = new ScriptedMember(
        new RandomMember("c", 3).Info with { Labels = Member.Info.Labels with { Names = ["NP", "VP", "S", "ZP"] } },
        sentence => new RandomMember("c", 3).Analyse([sentence])[0].Candidates);

    [TestMethod]
    [DataRow(3f, 0f, 0f, 0f, 0f)]
    [DataRow(0f, 3f, 0f, 0f, 0f)]
    [DataRow(0f, 0f, 0.7f, 0f, 0f)]
    [DataRow(0f, 0f, 0f, 2f, 0f)]
    [DataRow(1f, 0f, 0f, 0f, -1.5f)]
    [DataRow(2f, 1f, 0.3f, 1.5f, 1.25f)]
    public async Task Decode_OnePeer_IsExactAtAnyCacheSize(
        float agreement, float crossing, float direct, float learned, float offset)
    {
        var advice =
            Mixed(Peer) with { Agreement = agreement, Crossing = crossing, Direct = direct, Learned = learned, Offset = offset };

        foreach (var cacheSize in new[] { 1, 5 })
        {
            await AssertExact(
                new ConsensusOptions { Profile = ProfileOf(Member, advice), CacheSize = cacheSize }, (Peer, advice, 1));
        }
    }

    [TestMethod]
    [DataRow(1, 1f, 1f)]
    [DataRow(5, 0.5f, 2f)]
    [DataRow(1, 0f, 1f)]
    [DataRow(5, -1f, 0f)]
    public async Task Decode_TwoPeers_ScalesEveryTermOfEachByItsWeight(int cacheSize, float weight, float otherWeight)
    {
        var (first, second) = (Mixed(Peer), Mixed(Other) with { Direct = 0.6f, Learned = 0.5f, Offset = 2 });
        var options = new ConsensusOptions
        {
            Profile = ProfileOf(Member, second, first),
            CacheSize = cacheSize,
            Weight = weight,
            PeerWeights = new Dictionary<string, float> { ["c"] = otherWeight },
        };

        await AssertExact(options, (Peer, first, weight), (Other, second, otherWeight));
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(4)]
    public async Task Decode_MinSpanLength_GivesShorterSpansNoBonusAndNoOffset(int minSpan) => await AssertExact(
        new ConsensusOptions { Profile = ProfileOf(Member, Mixed(Peer)), MinSpanLength = minSpan }, (Peer, Mixed(Peer), 1));

    [TestMethod]
    public async Task Decode_UntunedPeerOfTheSameStandard_AddsItsScoresDirectly() =>
        await AssertExact(new ConsensusOptions(), (Peer, Advice(Peer) with { Direct = 1 }, 1));

    [TestMethod]
    public async Task Decode_PeerThatTheProfileDoesNotKnow_IsNotHeard() => await AssertExact(
        new ConsensusOptions { Profile = ProfileOf(Member, Mixed(Peer)) }, (Other, Advice(Other), 1), (Peer, Mixed(Peer), 1));

    [TestMethod]
    [DataRow(0f, 1, 1)]
    [DataRow(1f, 7, 1)]
    [DataRow(1f, 1, 7)]
    public async Task Decode_ProfileSwitchedOff_EqualsAloneConfidencesIncluded(float weight, int minSentence, int minSpan)
    {
        var profile = ProfileOf(Member, Mixed(Peer) with { ConstituentSet = 3 }) with { Calibration = new(0.3f, 1, 2, -1) };
        var options =
            new ConsensusOptions { Profile = profile, Weight = weight, MinSentenceLength = minSentence, MinSpanLength = minSpan };

        CollectionAssert.AreEqual(
            ShowExactly(Alone(Member, Sentences)), ShowExactly(await Lead(options, [Member, Peer], Sentences)));
    }

    [TestMethod]
    public async Task Decode_Explain_AlsoGivesTheTreeFoundAloneAndChangesNothingElse()
    {
        var options =
            new ConsensusOptions { Profile = ProfileOf(Member, Mixed(Peer)) with { Calibration = new(0.3f, 1, 2, -1) } };
        Sentence[] asking = [.. Sentences.Select(sentence => sentence with { Explain = true })];

        var (plain, explained) = (await Lead(options, [Member, Peer], Sentences), await Lead(options, [Member, Peer], asking));

        var best = ShowExactly(Alone(Member, Sentences).Select(parse => new MemberParse([parse.Trees[0]])));
        CollectionAssert.AreEqual(best, ShowExactly(explained.Select(parse => new MemberParse([parse.Alone!]))));
        CollectionAssert.AreEqual(best, ShowExactly(Alone(Member, asking).Select(parse => new MemberParse([parse.Alone!]))));
        CollectionAssert.AreEqual(ShowExactly(plain), ShowExactly(explained));
        Assert.IsTrue(plain.All(parse => parse.Alone is null));
        Assert.IsTrue(explained.Any(parse => Show(parse.Alone!) != Show(parse.Trees[0])));
    }

    private static PeerAdvice Mixed(IMember peer) => Advice(peer) with
    {
        Agreement = 2,
        Crossing = 1,
        Direct = 0.2f,
        Learned = 1.5f,
        Offset = 0.75f,
        Translator = () => new FakeTranslator(),
    };

    private static async Task AssertExact(
        ConsensusOptions options, params (IMember Peer, PeerAdvice Advice, float Weight)[] peers)
    {
        var parses = await Lead(options, [Member, .. peers.Select(entry => entry.Peer)], Sentences);

        foreach (var (sentence, parse) in Sentences.Zip(parses))
        {
            var score = PlainConsensus.Scorer(Member, sentence, peers, options.MinSpanLength);
            Enumeration.AssertBest(Enumeration.AllTrees(Member, sentence, score), parse, KBest);
        }

        Assert.IsTrue(parses.Zip(Alone(Member, Sentences)).Any(pair => Show(pair.First.Trees[0]) != Show(pair.Second.Trees[0])));
    }
}
