using System.Net;
using System.Net.Sockets;
using CoDecode.Server.Pipeline;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Samples;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class ReplicaTests
{
    private static readonly ServerOptions SmallBatches =
        TestCluster.Options with { Pipeline = new PipelineOptions { BatchWords = 1, Threads = 1 } };

    private readonly int[] _batches = new int[2];

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Parse_TwoReplicas_ShareTheWork(bool behindProxy)
    {
        await using var cluster = new TestCluster();
        MemberServer[] replicas = [await cluster.StartAsync(Counted(0)), await cluster.StartAsync(Counted(1))];
        await using var proxy = await new TamperingPeer(replicas).StartAsync();
        var peer = behindProxy ? proxy.Address : new PeerAddress([.. replicas.Select(replica => new Uri(replica.Address))]);
        var client = cluster.Connect(await cluster.StartAsync(Members(2)[0], SmallBatches with { Peers = [peer] }));
        var inputs = Sentences(400, longest: 3);

        var results = await client.ParseAllAsync(inputs);

        CollectionAssert.AreEqual(await ParseLocallyAsync(Members(2), inputs), results);
        Assert.IsGreaterThan(inputs.Length / 4, _batches.Min());
    }

    [TestMethod]
    public async Task Parse_OneReplicaStops_TheOtherServesWithoutDegrading()
    {
        await using var cluster = new TestCluster();
        MemberServer[] replicas = [await cluster.StartAsync(Counted(0)), await cluster.StartAsync(Counted(1))];
        var peer = new PeerAddress([.. replicas.Select(replica => new Uri(replica.Address))]);
        var client = cluster.Connect(await cluster.StartAsync(Members(2)[0], SmallBatches with { Peers = [peer] }));
        var before = await client.ParseAllAsync(Sentences(40));

        var during = client.ParseAllAsync(Sentences(40));
        await replicas[0].DisposeAsync().AsTask().InTime();

        CollectionAssert.AreEqual(before, await during);
        CollectionAssert.AreEqual(before, await client.ParseAllAsync(Sentences(40)));
    }

    [TestMethod]
    public async Task Parse_HostNameGainsAndLosesAddresses_WorkFollows()
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Inconclusive("needs a second loopback address");
        }

        await using var cluster = new TestCluster();
        IPAddress[] places = [IPAddress.Loopback, IPAddress.Parse("127.0.0.2")];
        var port = TestCluster.EndPointOf(await cluster.StartAsync(Counted(0))).Port;
        await cluster.StartAsync(Counted(1), TestCluster.Options with { Listen = new IPEndPoint(places[1], port) });
        IPAddress[]? listed = null;
        var client = cluster.Connect(await cluster.StartAsync(Members(2)[0], SmallBatches with
        {
            Peers = [new Uri($"http://peer.invalid:{port}")],
            StartupGrace = TimeSpan.Zero,
            Refresh = TimeSpan.FromMilliseconds(50),
            Resolve = (_, _) =>
                listed is null ? throw new SocketException((int)SocketError.HostNotFound) : Task.FromResult(listed),
        }));

        Assert.Contains("cannot resolve peer.invalid", (await client.ParseAsync(Request("a b")).InTime()).MissingPeers[0].Reason);
        listed = [places[0]];
        await client.AwaitPeersAsync();
        listed = places;
        await ParseUntilAsync(() => _batches.Min() > 0);
        listed = [places[1]];
        await ParseUntilAsync(() => _batches[0] == 0);
        listed = null;
        await ParseUntilAsync(() => _batches[1] > 0);

        Task ParseUntilAsync(Func<bool> isDone) => EventuallyAsync(async () =>
        {
            Array.Clear(_batches);
            Assert.IsTrue((await client.ParseAllAsync(Sentences(40, longest: 3))).All(result => result.Status == Ok));
            return isDone();
        });
    }

    [TestMethod]
    public async Task Parse_TwoSaturatedLeadsFollowEachOther_BothFinish()
    {
        await using var cluster = new TestCluster();
        var members = Members(2);
        var options =
            TestCluster.Options with { Pipeline = new PipelineOptions { BatchWords = 20, Threads = 1, MaxBatches = 1 } };
        var standIn = await cluster.StartAsync(members[1]);
        var place = TestCluster.EndPointOf(standIn);
        var first = await cluster.StartAsync(members[0], options, standIn);
        await standIn.DisposeAsync().AsTask().InTime();
        var second = await cluster.StartAsync(members[1], options with { Listen = place }, first);
        var inputs = Sentences(40);

        var streams = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(s => cluster.Connect(s % 2 == 0 ? first : second).ParseAllAsync(inputs)));

        var expected =
            new[] { await ParseLocallyAsync(members, inputs), await ParseLocallyAsync([members[1], members[0]], inputs) };
        for (var s = 0; s < streams.Length; s++)
        {
            CollectionAssert.AreEqual(expected[s % 2], streams[s]);
        }
    }

    private WatchedMember Counted(int replica) => new(Members(2)[1], _ => Interlocked.Increment(ref _batches[replica]));
}
