using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class CacheBlockTests
{
    // Its hypotheses over three words. Length 1: 1, 2, 3 are the words. Length 2: 4 is X0-2, 5 is Y0-2, 6 binarizes 1-3.
    private static readonly FixedMember Peer = new("peer", Span(0, 2, 2, 0.5f), Span(0, 2, 1, 0.25f, Y));

    private static readonly Dictionary<string, (int Length, Func<CacheBlock, CacheBlock> Damage)> Faults = new()
    {
        ["the block is for length 3"] = (2, block => block with { Length = 3 }),
        ["2 counts for 1 sentences"] = (2, block => block with { Counts = [3, 0] }),
        ["-1 hypotheses"] = (2, block => block with { Counts = [-1] }),
        ["hold the 2147483647 hypotheses"] = (2, block => block with { Counts = [int.MaxValue] }),
        ["hold the 3 hypotheses"] = (2, block => block with { Rights = [2, 2] }),
        ["starts at -1"] = (2, block => block with { Starts = [-1, 0, 1] }),
        ["starts at 2 in"] = (2, block => block with { Starts = [0, 0, 2] }),
        ["starts at 2147483647"] = (2, block => block with { Starts = [0, 0, int.MaxValue] }),
        ["not ordered by start"] = (1, block => block with { Starts = [0, 2, 1] }),
        ["not ordered by chain"] = (2, block => block with { Chains = [Y, X, -1] }),
        ["chain 4 is not"] = (2, block => block with { Chains = [X, 4, -1] }),
        ["chain -2 is not"] = (2, block => block with { Chains = [X, Y, -2] }),
        ["baseline NaN"] = (2, block => block with { Baselines = [2, float.NaN, 0] }),
        ["baseline -Infinity"] = (2, block => block with { Baselines = [2, float.NegativeInfinity, 0] }),
        ["posterior NaN"] = (2, block => block with { Posteriors = [float.NaN, 0, 0] }),
        ["posterior 2"] = (2, block => block with { Posteriors = [2, 0, 0] }),
        ["posterior -1"] = (2, block => block with { Posteriors = [-1, 0, 0] }),
        ["1 and 0 do not tile the span from 1 to 2"] = (1, block => block with { Lefts = [0, 1, 0] }),
        ["0 and 2 do not tile"] = (2, block => block with { Lefts = [0, 1, 2] }),
        ["1 and -5 do not tile"] = (2, block => block with { Rights = [-5, 2, 3] }),
        ["4 and 2 do not tile"] = (2, block => block with { Lefts = [1, 4, 2] }),
        ["1 and 3 do not tile"] = (3, block => block with { Lefts = [1, 5, 1] }),
        ["2 and 3 do not tile"] = (3, block => block with { Lefts = [2, 5, 1] }),
        ["1 and 2 do not tile"] = (3, block => block with { Rights = [3, 3, 2] }),
        ["evidence is missing"] = (1, block => block with { Evidence = null }),
        ["belongs to length 1"] = (2, block => block with { Evidence = Peer.Analyse([Words(3)])[0].Evidence }),
        ["tag evidence has 2 rows"] = Evidence(evidence => evidence with { Tags = new([0, 0], [], []) }),
        ["row of -1 entries"] = Evidence(evidence => evidence with { Tags = new([1, -1, 0], [], []) }),
        ["hold the 1 entries"] = Evidence(evidence => evidence with { Tags = new([1, 0, 0], [0], []) }),
        ["tag evidence has id 1"] = Evidence(evidence => evidence with { Tags = new([1, 0, 0], [1], [1]) }),
        ["feature evidence has id 0"] = Evidence(evidence => evidence with { Features = new([1, 0, 0], [0], [1]) }),
        ["start evidence has id 2"] = Evidence(evidence => evidence with { Starts = new([1, 0, 0], [2], [1]) }),
        ["end evidence has id -1"] = Evidence(evidence => evidence with { Ends = new([1, 0, 0], [-1], [1]) }),
        ["states have 2 numbers"] = Evidence(evidence => evidence with { States = [1, 2] }),
        ["the abstention 1 is"] = Evidence(evidence => evidence with { Abstentions = [1] }),
        ["the abstention 0 is"] = Evidence(evidence => evidence with { Abstentions = [0, 0] }),
        ["the value NaN"] = Evidence(evidence => evidence with { Ends = new([1, 0, 0], [0], [float.NaN]) }),
    };

    public static IEnumerable<string> Reasons => Faults.Keys;

    [TestMethod]
    public async Task Write_SmallSentence_SendsEveryCachedHypothesisInOrder()
    {
        var blocks = await ScriptedTransport.Record(Peer, [Words(3), Words(2)]);

        // An entry is start, chain, baseline, posterior, left, right. Each sentence numbers its hypotheses from 1.
        CollectionAssert.AreEqual(
            new[]
            {
                "3 2: 0 -1 0 0 0 0, 1 -1 0 0 0 0, 2 -1 0 0 0 0, 0 -1 0 0 0 0, 1 -1 0 0 0 0",
                "3 3: 0 0 2 0.5 1 2, 0 1 1 0.25 1 2, 1 -1 0 0 2 3, 0 -1 0 0 1 2, 0 0 2 0.5 1 2, 0 1 1 0.25 1 2",
                "3 0: 0 -1 2 0 4 3, 0 -1 1 0 5 3, 0 -1 0 0 1 6",
            },
            blocks.Select(block => $"{string.Join(' ', block.Counts)}: " + string.Join(", ", block.Starts.Select((start, i) =>
                $"{start} {block.Chains[i]} {block.Baselines[i]} {block.Posteriors[i]} {block.Lefts[i]} {block.Rights[i]}")))
                .ToArray());
    }

    [TestMethod]
    [DataRow(11.5f, 2)]
    [DataRow(12.5f, 1)]
    public async Task Write_PairBehindTheBest_IsSentOnlyWithinTheBeam(float lead, int hypotheses)
    {
        var blocks = await ScriptedTransport.Record(new FixedMember("a", Span(0, 2, lead)), [Words(3)]);

        Assert.AreEqual(hypotheses, blocks[2].Counts.Single());
    }

    [TestMethod]
    public async Task Write_Batch_JoinsTheWordEvidenceInOrder()
    {
        var member = new RandomMember("a", 1);
        var batch = Batch(3, longest: 3);

        var sent = (await ScriptedTransport.Record(member, batch))[0].Evidence!;

        foreach (var table in new Func<WordEvidence, SparseRows>[] { e => e.Tags, e => e.Features, e => e.Starts, e => e.Ends })
        {
            var parts = member.Analyse(batch).Select(pass => table(pass.Evidence)).ToArray();
            CollectionAssert.AreEqual(parts.SelectMany(rows => rows.Ids).ToArray(), table(sent).Ids);
            CollectionAssert.AreEqual(parts.SelectMany(rows => rows.Values).ToArray(), table(sent).Values);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Reasons))]
    public async Task Read_DamagedBlock_NamesThePeerAndTheReasonAndCorruptsNothing(string reason)
    {
        var (length, damage) = Faults[reason];
        var blocks = await ScriptedTransport.Record(Peer, [Words(3)]);
        var decoder = new MemberDecoder(new RandomMember("a", 1), [Peer.Info], new ConsensusOptions());
        var sound = new ScriptedTransport(own => [blocks[own.Length - 1]]);
        var damaged = new ScriptedTransport(own => [own.Length == length ? damage(blocks[length - 1]) : blocks[own.Length - 1]]);
        var before = await sound.Run(decoder, Words(3));

        var error = await Assert.ThrowsExactlyAsync<PeerProtocolException>(() => damaged.Run(decoder, Words(3)));

        Assert.AreEqual("peer", error.Peer);
        Assert.Contains(reason, error.Reason);
        CollectionAssert.AreEqual(ShowExactly(before), ShowExactly(await sound.Run(decoder, Words(3))));
    }

    [TestMethod]
    public async Task Read_HypothesesForASentenceThatHasEnded_AreRefused()
    {
        var decoder = new MemberDecoder(Peer, [Peer.Info], new ConsensusOptions());
        var transport = new ScriptedTransport(own => [own.Length == 3 ? own with { Counts = [2, 1] } : own]);

        var error = await Assert.ThrowsExactlyAsync<PeerProtocolException>(() => transport.Run(decoder, Words(3), Words(2)));

        Assert.Contains("1 hypotheses for a sentence of 2 words", error.Reason);
    }

    [TestMethod]
    public async Task Read_PeerWithNoHypotheses_LeavesTheTreesAsTheyAreAlone()
    {
        var member = new RandomMember("a", 1);
        var batch = Batch(12, longest: 12);
        var silent = new ScriptedTransport(own =>
        [
            own with { Counts = new int[12], Starts = [], Chains = [], Baselines = [], Posteriors = [], Lefts = [], Rights = [] },
        ]);

        var peer = new RandomMember("b", 2, tag: "Other").Info;

        var parses = await silent.Run(new MemberDecoder(member, [peer], new ConsensusOptions { Weight = 10 }), batch);

        CollectionAssert.AreEqual(
            Alone(member, batch).Select(parse => parse.Trees[0].Tree).ToArray(),
            parses.Select(parse => parse.Trees[0].Tree).ToArray());
    }

    private static (int, Func<CacheBlock, CacheBlock>) Evidence(Func<WordEvidence, WordEvidence> damage) =>
        (1, block => block with { Evidence = damage(block.Evidence!) });
}
