using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Testing;
using static CoDecode.Server.Tests.Samples;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class StageTests
{
    private const int Listed = 6;

    [TestMethod]
    public async Task Parse_WithAStage_GivesTheLeadsNewBestTreesAndLeavesThePeersAlone()
    {
        var lists = await ParseLocallyAsync(Members(2), Sentences(40).Select(sentence => sentence with { KBest = Listed }));
        var plain = await ParseLocallyAsync(Members(2), Sentences(40));

        var staged = await ParseLocallyAsync(Members(2), Sentences(40), With(new Reversal()));

        foreach (var (s, sentence) in Sentences(40).Index())
        {
            var expected = lists[s].Members[0].Trees.Reverse().Take(sentence.KBest);
            CollectionAssert.AreEqual(expected.ToArray(), staged[s].Members[0].Trees.ToArray());
            Assert.AreEqual(plain[s].Members[1], staged[s].Members[1]);
        }
    }

    [TestMethod]
    public async Task Parse_TwoStages_RunsThemInOrderOnTheLongerList()
    {
        var lists = await ParseLocallyAsync(Members(1), Sentences(20).Select(sentence => sentence with { KBest = Listed }));
        var rotation = new Stage(2, list => [.. list.Trees.Skip(1), list.Trees[0]]);

        var staged = await ParseLocallyAsync(Members(1), Sentences(20), With(new Reversal(), rotation));

        CollectionAssert.AreEqual(
            lists.Select(result => result.Members[0].Trees.TakeLast(2).First()).ToArray(),
            staged.Select(result => result.Members[0].Trees[0]).ToArray());
    }

    [TestMethod]
    public async Task Parse_MoreTreesThanTheStageReads_ShowsItTheSameFirstOnes()
    {
        IMember[] members = [new RandomMember("m0", 1), new RandomMember("m1", 2, tag: "Q")];
        var (own, peer) = (members[0].Info, members[1].Info);
        var advice = new PeerAdvice(peer.Name, peer.Fingerprint) { ConstituentSet = 20 };
        var greedy = new ConsensusOptions { Profile = new(own.Name, own.Fingerprint, [advice], 5, 5, Calibration.None) };
        var head = With(new Stage(Listed, list => [.. list.Trees.Take(Listed)])).Pipeline;

        Task<Protocol.V1.Result[]> ParseAsync(int kBest) => ParseLocallyAsync(
            [(members[0], greedy), (members[1], new ConsensusOptions())],
            Sentences(40).Select(sentence => sentence with { KBest = kBest, Members = MemberChoice.Lead }), head);

        CollectionAssert.AreEqual(await ParseAsync(Listed), await ParseAsync(40));
    }

    [TestMethod]
    [DataRow(1, 1, 1000)]
    [DataRow(2, 1, 1)]
    [DataRow(3, 3, 25)]
    public async Task Parse_OverGrpcWhereEveryServerHasTheStage_GivesTheLocalResults(int members, int threads, int batchWords)
    {
        var options = With(new Reversal());
        var sentences = Sentences(40).Select((sentence, s) => sentence with { Explain = s % 2 == 0 }).ToArray();
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(
            Members(members), options with { Pipeline = options.Pipeline with { Threads = threads, BatchWords = batchWords } });

        CollectionAssert.AreEqual(
            await ParseLocallyAsync(Members(members), sentences, options), await client.ParseAllAsync(sentences));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Parse_WithAStage_AsksOnlyAWantedLeadForAList(bool remote)
    {
        var asked = new ConcurrentQueue<string>();
        IMember[] members =
        [
            .. Members(2).Select(member => new WatchedMember(member, batch => batch.ToList()
                .ForEach(sentence => asked.Enqueue($"{member.Info.Name} {sentence.Words[0]} {sentence.KBest}")))),
        ];
        SentenceInput[] sentences =
            [Input("both a") with { Members = MemberChoice.Everyone }, Input("peer a") with { Members = new(["m1"]), KBest = 2 }];
        await using var cluster = new TestCluster();

        _ = remote
            ? await (await cluster.StartAllAsync(members, With(new Reversal()))).ParseAllAsync(sentences)
            : await ParseLocallyAsync(members, sentences, With(new Reversal()));

        Assert.AreEqual($"m0 both {Listed}, m0 peer 2, m1 both 1, m1 peer 2", string.Join(", ", asked.Order()));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public async Task Parse_Explained_ComparesWithTheTreeThatTheStagesMakeWithoutPeers(int members)
    {
        var sentences = Sentences(30).Select(sentence => sentence with { Explain = true }).ToArray();
        var alone = await ParseLocallyAsync(Members(1), Sentences(30), With(new Reversal()));

        var explained = await ParseLocallyAsync(Members(members), sentences, With(new Reversal()));

        Assert.AreEqual(members > 1, explained.Any(result => result.Members[0].Explanation.Added.Count > 0));
        foreach (var (own, shared) in alone.Zip(explained, (a, b) => (a.Members[0].Trees[0], b.Members[0])))
        {
            var (added, removed) = (shared.Explanation.Added, shared.Explanation.Removed);
            CollectionAssert.AreEquivalent(
                own.Nodes.Select(n => (n.Label, n.Start, n.End)).Concat(added.Select(c => (c.Label, c.Start, c.End))).ToArray(),
                shared.Trees[0].Nodes.Select(n => (n.Label, n.Start, n.End))
                    .Concat(removed.Select(c => (c.Label, c.Start, c.End))).ToArray());
            Assert.AreEqual(own.Confidence, shared.Explanation.ConfidenceAlone);
        }
    }

    [TestMethod]
    public async Task Parse_PartialTreesAndPlaceholders_PassTheStagesBy()
    {
        var impossible = Input("a b c") with { Required = [new(0, 2, "PP"), new(0, 2, "S")] };
        SentenceInput[] sentences = [.. Sentences(10), Input(""), impossible];
        IMember[] members = [new Fragmentary(Members(1)[0])];
        var failing = new Stage(Listed, _ => throw new InvalidOperationException());

        var staged = await ParseLocallyAsync(members, sentences, With(failing));

        CollectionAssert.AreEqual(await ParseLocallyAsync(members, sentences), staged);
        Assert.AreEqual(Protocol.V1.SentenceStatus.Unparsable, staged[^1].Status);
    }

    [TestMethod]
    public async Task Parse_AStageFailsOnOneSentence_CostsOnlyThatOneAndIsLogged()
    {
        var touchy = new Stage(
            1, list => list.Sentence.Words[0] == "boom" ? throw new InvalidOperationException("no") : list.Trees);
        SentenceInput[] sentences = [.. Sentences(10), Input("boom a b")];
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(2), With(new Reversal(), touchy));

        var results = await client.ParseAllAsync(sentences);

        CollectionAssert.AreEqual(await ParseLocallyAsync(Members(2), Sentences(10), With(new Reversal())), results[..^1]);
        Assert.AreEqual(
            (Protocol.V1.SentenceStatus.MemberFailed, "the test failed: no"), (results[^1].Status, results[^1].Message));
        Assert.Contains("a stage failed", cluster.Warnings.Single());
    }

    [TestMethod]
    public async Task Parse_APeerIsMissing_StillRunsTheStages()
    {
        var (members, options) = (Members(2), With(new Reversal()));
        var sentences = Array.ConvertAll(Sentences(10), sentence => sentence with { Members = MemberChoice.Lead });
        await using var cluster = new TestCluster();
        var peer = await cluster.StartAsync(members[1]);
        var client = cluster.Connect(await cluster.StartAsync(members[0], options, peer));
        await client.AwaitPeersAsync();
        await peer.DisposeAsync().AsTask().InTime();

        var results = await client.ParseAllAsync(sentences);

        Assert.IsTrue(results.All(result => result.MissingPeers.Count == 1));
        CollectionAssert.AreEqual(
            Array.ConvertAll(await ParseLocallyAsync([members[0]], sentences, options), result => result.Members[0]),
            Array.ConvertAll(results, result => result.Members[0]));
    }

    [TestMethod]
    public async Task Parse_OnOneThread_NeverRunsAStageBesideOtherWork()
    {
        var (busy, overlaps) = (0, 0);
        void Work()
        {
            Interlocked.Add(ref overlaps, Interlocked.Increment(ref busy) - 1);
            Thread.Sleep(2);
            Interlocked.Decrement(ref busy);
        }

        var options = With(new Stage(1, list =>
        {
            Work();
            return list.Trees;
        }));
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(
            [new WatchedMember(Members(1)[0], _ => Work())],
            options with { Pipeline = options.Pipeline with { Threads = 1, MaxBatches = 4, BatchWords = 1 } });

        Assert.HasCount(40, await client.ParseAllAsync(Sentences(40)));
        Assert.AreEqual(0, overlaps);
    }

    private static ServerOptions With(params IListStage[] stages) =>
        TestCluster.Options with { Pipeline = new() { Stages = stages } };

    private record Stage(int ListSize, Func<TreeList, IReadOnlyList<ScoredTree>> Change) : IListStage
    {
        public string Name => "the test";

        public IReadOnlyList<ScoredTree>[] Apply(IReadOnlyList<TreeList> batch) => [.. batch.Select(Change)];
    }

    private sealed record Reversal() : Stage(Listed, list => [.. list.Trees.Reverse()]);

    private sealed class Fragmentary(IMember member) : IMember
    {
        public MemberInfo Info => member.Info;

        public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) =>
            Array.ConvertAll(member.Analyse(batch), pass => pass with { IsPartial = true });
    }
}
