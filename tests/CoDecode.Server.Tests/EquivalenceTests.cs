using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using static CoDecode.Server.Tests.Samples;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class EquivalenceTests
{
    private static readonly ServerOptions Strong = TestCluster.Options with { Consensus = new ConsensusOptions { Weight = 20 } };

    [TestMethod]
    [DataRow(1, 50, 2)]
    [DataRow(2, 1, 1)]
    [DataRow(2, 1000, 3)]
    [DataRow(3, 30, 1)]
    [DataRow(3, 200, 4)]
    public async Task Parse_AnyBatchSizeAndThreadCount_IsTheSameInProcessAndOverGrpc(int members, int batchWords, int threads)
    {
        var sentences = Sentences(60);
        var options = Strong with { Pipeline = new PipelineOptions { BatchWords = batchWords, Threads = threads } };
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(members), options);

        var expected = await ParseLocallyAsync(Members(members), sentences, Strong);

        Assert.IsTrue(expected.All(result => result.Status == V1.SentenceStatus.Ok && result.Members.Count == members));
        CollectionAssert.AreEqual(sentences.Select(s => s.Id).ToArray(), expected.Select(result => result.Id).ToArray());
        CollectionAssert.AreEqual(expected, await ParseLocallyAsync(Members(members), sentences, options));
        CollectionAssert.AreEqual(expected, await client.ParseAllAsync(sentences));
    }

    [TestMethod]
    public async Task Parse_WithAThirdMember_ChangesTheOtherFollowersTrees()
    {
        await using var cluster = new TestCluster();
        var two = await (await cluster.StartAllAsync(Members(2), Strong)).ParseAllAsync(Sentences(30));
        var three = await (await cluster.StartAllAsync(Members(3), Strong)).ParseAllAsync(Sentences(30));

        Assert.IsTrue(two.Zip(three).Any(pair =>
            pair.First.Members[1].Trees[0].Brackets != pair.Second.Members[1].Trees[0].Brackets));
    }

    [TestMethod]
    public async Task Parse_MembersOfOneName_AreNumberedAlike()
    {
        IMember[] members = [new RandomMember("m", 1), new RandomMember("m", 2), new RandomMember("m-2", 3)];
        var weights = new Dictionary<string, float> { ["m-3"] = 30 };
        var options = Strong with { Consensus = new ConsensusOptions { PeerWeights = weights } };
        await using var cluster = new TestCluster();

        var results = await (await cluster.StartAllAsync(members, options)).ParseAllAsync(Sentences(10));

        CollectionAssert.AreEqual(new[] { "m", "m-3", "m-2" }, results[0].Members.Select(member => member.Name).ToArray());
        CollectionAssert.AreEqual(await ParseLocallyAsync(members, Sentences(10), options), results);
    }

    [TestMethod]
    public async Task Parse_MoreTreesThanFitAReply_DropsTheSameOnesEverywhere()
    {
        SentenceInput[] sentences =
            [new("", [.. Enumerable.Range(0, 150).Select(i => $"({i})")]) { KBest = Limits.KBest, Members = new(["m1"]) }];
        await using var cluster = new TestCluster();

        var results = await (await cluster.StartAllAsync(Members(2))).ParseAllAsync(sentences);

        Assert.IsInRange(100, Limits.KBest - 1, results[0].Members[0].Trees.Count);
        CollectionAssert.AreEqual(await ParseLocallyAsync(Members(2), sentences), results);
    }

    [TestMethod]
    public async Task Parse_TwoMembersLeadEachOtherOnOneThread_BothFinish()
    {
        var members = Members(2);
        var options = Strong with { Pipeline = new PipelineOptions { BatchWords = 20, Threads = 1 } };
        await using var cluster = new TestCluster();
        var standIn = await cluster.StartAsync(members[0]);
        var place = TestCluster.EndPointOf(standIn);
        var second = await cluster.StartAsync(members[1], options, standIn);
        await standIn.DisposeAsync().AsTask().InTime();
        var first = await cluster.StartAsync(members[0], options with { Listen = place }, second);

        var results = await Task.WhenAll(
            cluster.Connect(first).ParseAllAsync(Sentences(60)), cluster.Connect(second).ParseAllAsync(Sentences(60)));

        CollectionAssert.AreEqual(await ParseLocallyAsync(members, Sentences(60), options), results[0]);
        CollectionAssert.AreEqual(await ParseLocallyAsync([members[1], members[0]], Sentences(60), options), results[1]);
    }
}
