using CoDecode.Testing;
using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class TraceTests
{
    private static readonly FixedMember Torn = new("torn", Span(0, 2, 2), Span(1, 3, 1.5f), Span(0, 3, 5, chain: XOverY));
    private static readonly FixedMember Sure = new("sure", Span(1, 3, 3, 0.9f));
    private static readonly Sentence Abc = new(["a", "b", "c"]) { Trace = true };

    [TestMethod]
    public async Task Decode_PeerChangesTheWinner_TracesBothRanksAndThePeersCaches()
    {
        var trace = (await Group(new ConsensusOptions { Weight = 3 }, Torn, Sure).Decode(Abc))[0][0].Trace!;

        // The peer's 1-3 crosses one of the two spans of the first hypothesis: 7 + 3 · 1/2. The second has 6.5 + 3 · 1.
        var top = trace.Members[0].Cells[^1].Caches.Single(cache => cache.Labels is ["X", "Y"]).Hypotheses;
        Assert.AreEqual(new TracedHypothesis("(X (Y (X a b) c))", 7, 1, new Reranking(0, 8.5f, 2, false)), top[0]);
        Assert.AreEqual(new TracedHypothesis("(X (Y a (X b c)))", 6.5f, 2, new Reranking(0, 9.5f, 1, true)), top[1]);
        var sent = trace.Members[1].Cells.Single(cell => cell is { Start: 1, End: 3 }).Caches[^1];
        Assert.AreEqual(("sure", new TracedHypothesis("(X b c)", 3, 1, null)), (trace.Members[1].Name, sent.Hypotheses.Single()));
    }

    [TestMethod]
    public async Task Decode_TracedOrNot_GivesTheSameTreesAndTracesOnlyOnRequest()
    {
        var group = Group(new ConsensusOptions(), new RandomMember("a", 1), new RandomMember("b", 2));
        var batch = Batch(24, longest: 12, kBest: 2);

        var traced = (await group.Decode([.. batch.Select(sentence => sentence with { Trace = true, Explain = true })]))[0];
        var plain = (await group.Decode(batch))[0];

        CollectionAssert.AreEqual(ShowExactly(plain), ShowExactly(traced));
        Assert.IsTrue(plain.All(parse => parse.Trace is null));
        Assert.IsTrue(traced.SelectMany(Own).Any(own => own.Hypothesis.Reranking!.Inherited != 0));
        Array.ForEach(traced, AssertShowsTheBestTree);
    }

    [TestMethod]
    public async Task Decode_MoreHypothesesThanTheLimit_KeepsTheBestTreeAndCountsTheRest()
    {
        var group = Group(new ConsensusOptions(), new RandomMember("a", 1), new RandomMember("b", 2));

        var parses = (await group.Decode(
            Words(ChartTrace.MaxWords) with { Trace = true }, Words(ChartTrace.MaxWords + 1) with { Trace = true }))[0];

        var members = parses[0].Trace!.Members;
        var caches = members.SelectMany(member => member.Cells).SelectMany(cell => cell.Caches);
        Assert.AreEqual(ChartTrace.MaxHypotheses, caches.Sum(cache => cache.Hypotheses.Count));
        Assert.IsTrue(members.All(member => member.Omitted > 0));
        AssertShowsTheBestTree(parses[0]);
        Assert.IsNull(parses[1].Trace);
    }

    [TestMethod]
    public void DecodeAlone_Traced_HasOneChartWithoutConsensus()
    {
        var parse = Alone(Torn, Abc)[0];

        Assert.HasCount(1, parse.Trace!.Members);
        Assert.IsTrue(Own(parse).All(own => own.Hypothesis.Reranking!.Total == own.Hypothesis.Baseline));
        AssertShowsTheBestTree(parse);
    }

    [TestMethod]
    public void Arrange_UnequalClassesOfOneLabel_StayApart()
    {
        RecordedHypothesis InClass(int first) => new(0, 1, X, CacheBlock.NoChild, CacheBlock.NoChild, 0, first, null);

        var member = TraceLayout.Arrange(Torn.Info, [new string('w', 99)], [default, InClass(1), InClass(1), InClass(3)], 9);

        var caches = member.Cells.Single().Caches;
        CollectionAssert.AreEqual(new[] { 2, 1 }, caches.Select(cache => cache.Hypotheses.Count).ToArray());
        Assert.AreEqual("(X wwwwwwwwwwwwwwww…)", caches[1].Hypotheses[0].Form);
    }

    private static IEnumerable<(TracedCell Cell, TracedCache Cache, TracedHypothesis Hypothesis)> Own(MemberParse parse) =>
        from cell in parse.Trace!.Members[0].Cells
        from cache in cell.Caches
        from hypothesis in cache.Hypotheses
        select (cell, cache, hypothesis);

    private static void AssertShowsTheBestTree(MemberParse parse)
    {
        var used = Own(parse).Where(own => own.Hypothesis.Reranking!.InTree).ToArray();
        CollectionAssert.AreEquivalent(
            parse.Trees[0].Tree.Constituents.Select(phrase => (phrase.Label, phrase.Start, phrase.End)).ToArray(),
            used.SelectMany(own => own.Cache.Labels.Select(label => (label, own.Cell.Start, own.Cell.End))).ToArray());
        Assert.IsTrue(used.All(own => own.Hypothesis.Reranking!.Rank == 1));
        Assert.AreEqual(parse.Trees[0].Score, used[^1].Hypothesis.Reranking!.Total);
    }
}
