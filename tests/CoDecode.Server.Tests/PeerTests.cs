using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using Grpc.Core;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Samples;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class PeerTests
{
    [TestMethod]
    public async Task Parse_PeerStopsAndReturns_IsNamedAndThenRejoins()
    {
        var members = Members(3);
        await using var cluster = new TestCluster();
        var peer = await cluster.StartAsync(members[2]);
        var (address, place) = (peer.Address, TestCluster.EndPointOf(peer));
        var client = cluster.Connect(await cluster.StartAsync(members[0], null, await cluster.StartAsync(members[1]), peer));
        var before = await client.ParseAllAsync(Sentences(20));

        await peer.DisposeAsync().AsTask().InTime();
        var during = await client.ParseAllAsync(Sentences(20));
        var error = await Assert.ThrowsExactlyAsync<RpcException>(() => client.DescribeAsync().InTime());
        await cluster.StartAsync(members[2], TestCluster.Options with { Listen = place });

        Assert.HasCount(20, during);
        foreach (var result in during)
        {
            Assert.AreEqual(PeerFailed, result.Status);
            Assert.StartsWith($"peer 'm2' at {address}", result.Message);
            Assert.AreEqual("m2", result.Members.Single(member => member.Trees[0].Placeholder).Name);
        }

        Assert.Contains(address, error.Status.Detail);
        await client.AwaitPeersAsync();
        Assert.HasCount(2, cluster.Warnings);
        Assert.AreEqual($"peer 'm2' at {address} has rejoined", cluster.Warnings.Last());
        CollectionAssert.AreEqual(before, await client.ParseAllAsync(Sentences(20)));
    }

    [TestMethod]
    public async Task Parse_PeerRestartedBetweenCalls_LosesNothing()
    {
        await using var cluster = new TestCluster();
        var peer = await cluster.StartAsync(Members(2)[1]);
        var place = TestCluster.EndPointOf(peer);
        var client = cluster.Connect(await cluster.StartAsync(Members(2)[0], null, peer));
        var before = await client.ParseAllAsync(Sentences(20));

        await peer.DisposeAsync().AsTask().InTime();
        await cluster.StartAsync(Members(2)[1], TestCluster.Options with { Listen = place });

        CollectionAssert.AreEqual(before, await client.ParseAllAsync(Sentences(20)));
    }

    [TestMethod]
    public async Task Parse_PeerStartsAfterTheCall_IsWaitedFor()
    {
        await using var cluster = new TestCluster();
        var standIn = await cluster.StartAsync(Members(2)[1]);
        var place = TestCluster.EndPointOf(standIn);
        var lead = await cluster.StartAsync(Members(2)[0], TestCluster.Options with { StartupGrace = Samples.Timeout }, standIn);
        await standIn.DisposeAsync().AsTask().InTime();
        var client = cluster.Connect(lead);

        var parsing = client.ParseAsync(Request("a b"));
        await client.TokenizeAsync("The lead is already answering.").InTime();
        await cluster.StartAsync(Members(2)[1], TestCluster.Options with { Listen = place });

        Assert.AreEqual(Ok, (await parsing.InTime()).Status);
    }

    [TestMethod]
    public async Task Parse_PeerStartsLongAfterTheLead_GoesByItsAddressAndThenJoins()
    {
        await using var cluster = new TestCluster();
        var standIn = await cluster.StartAsync(Members(2)[1]);
        var (address, place) = (standIn.Address, TestCluster.EndPointOf(standIn));
        var lead = await cluster.StartAsync(Members(2)[0], TestCluster.Options with { StartupGrace = TimeSpan.Zero }, standIn);
        await standIn.DisposeAsync().AsTask().InTime();
        var client = cluster.Connect(lead);
        SentenceInput[] inputs = [Input("a b c"), Input("a b c") with { Members = new(["m1"]) }];

        var early = await client.ParseAllAsync(inputs);
        await cluster.StartAsync(Members(2)[1], TestCluster.Options with { Listen = place });
        await client.AwaitPeersAsync();

        Assert.AreEqual((await ParseLocallyAsync(Members(1), inputs))[0].Members, early[0].Members);
        Assert.AreEqual((Ok, address), (early[0].Status, early[0].MissingPeers.Single().Name));
        Assert.AreEqual(PeerFailed, early[1].Status);
        CollectionAssert.AreEqual(await ParseLocallyAsync(Members(2), inputs), await client.ParseAllAsync(inputs));
    }

    [TestMethod]
    public async Task Decode_AnotherProtocolVersion_IsRefused()
    {
        var status = await LeadByHandAsync(new V1.DecodeRequest { Hello = new() { ProtocolVersion = 2 } });

        Assert.AreEqual(new Status(StatusCode.FailedPrecondition, "this member speaks protocol version 1, not 2"), status);
    }

    [TestMethod]
    [DataRow(1, 0, 1, "the roster does not list the receiver in its place")]
    [DataRow(1, 1, 1, "two members of the roster have the same name")]
    [DataRow(0, 1, 5, "the roster does not list the receiver in its place")]
    public async Task Decode_WrongRoster_IsRefused(int first, int second, int receiver, string reason)
    {
        var status = await LeadByHandAsync(Hello(), Roster(first, second, receiver));

        Assert.AreEqual(new Status(StatusCode.InvalidArgument, reason), status);
    }

    [TestMethod]
    [DataRow(2, "the caches of member 0 for length 1 were due")]
    [DataRow(1, "Peer 'm0' broke the protocol")]
    public async Task Decode_WrongCaches_AreRefused(int length, string reason)
    {
        var batch = new V1.Batch { Sentences = { new V1.BatchSentence { Words = { "a", "b" }, KBest = 1 } } };

        var status = await LeadByHandAsync(
            Hello(), Roster(0, 1, 1), new() { Batch = batch }, new() { Caches = new() { Length = length } });

        Assert.AreEqual(StatusCode.InvalidArgument, status.StatusCode);
        Assert.Contains(reason, status.Detail);
    }

    private static V1.DecodeRequest Hello() => new() { Hello = new() { ProtocolVersion = 1 } };

    private static V1.DecodeRequest Roster(int first, int second, int receiver) => new()
    {
        Roster = new()
        {
            Members = { new[] { first, second }.Select(m => RosterWire.Write(Members(2)[m].Info)) },
            Receiver = receiver,
        },
    };

    /// <summary>Sends the messages to member 1 and returns the status with which it ends the stream.</summary>
    private static async Task<Status> LeadByHandAsync(params V1.DecodeRequest[] requests)
    {
        await using var cluster = new TestCluster();
        var follower = await cluster.StartAsync(Members(2)[1]);
        using var channel = Channels.To(follower);
        using var call = new V1.MemberService.MemberServiceClient(channel).Decode();
        foreach (var request in requests)
        {
            await call.RequestStream.WriteAsync(request).InTime();
        }

        return (await Assert.ThrowsExactlyAsync<RpcException>(() => call.ResponseStream.ReadAllAsync().AllInTime())).Status;
    }
}
