using CoDecode.Client;
using CoDecode.Server.Pipeline;
using Grpc.Core;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Samples;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

/// <summary>Three members, of which the last misbehaves.</summary>
[TestClass]
public sealed class FaultTests
{
    private static readonly SentenceInput[] Inputs =
        [.. Sentences(20).Where(input => input.Words.Count > 4).Select(input => input with { Members = new(["m0", "m1"]) })];

    private static readonly Dictionary<string, Action<V1.DecodeResponse>> Nonsense = new()
    {
        ["version"] = response => response.Welcome?.ProtocolVersion = 2,
        ["round"] = response => Round(response, 3)?.Length = 4,
        ["length"] = response => Round(response, 3)?.Counts.Add(0),
        ["span"] = response => Round(response, 3)?.Starts[^1] = 99,
        ["pointer"] = response => Round(response, 3)?.Lefts[0] = 9999,
        ["nan"] = response => Round(response, 3)?.Baselines[0] = float.NaN,
        ["tree"] = response => response.Parses?.Trees.Add(new V1.PackedTree()),
    };

    [TestMethod]
    [DataRow("version", "it speaks version 2, not 1")]
    [DataRow("round", "for length 3 were due")]
    [DataRow("length", "")]
    [DataRow("span", "")]
    [DataRow("pointer", "")]
    [DataRow("nan", "")]
    [DataRow("tree", "a tree")]
    public async Task Parse_PeerSendsNonsense_IsDroppedAndRejoins(string kind, string reason)
    {
        await using var group = await Group.StartAsync(TestCluster.Options);
        group.Culprit.Tamper = (response, _) => Task.Run(() => Nonsense[kind](response));

        var results = await group.Client.ParseAllAsync(Inputs);

        await AssertDegradedAsync(results, "broke the protocol");
        Assert.Contains(reason, results[0].MissingPeers[0].Reason);
        Assert.Contains(results[0].MissingPeers[0].Reason, group.Cluster.Warnings);
        await group.AssertRejoinsAsync();
    }

    [TestMethod]
    public async Task Parse_PeerDiesMidSentence_FinishesWithoutIt()
    {
        await using var group = await Group.StartAsync(TestCluster.Options);
        await group.Client.ParseAllAsync(Inputs);
        group.Culprit.Tamper = (response, context) =>
            Round(response, 4) is null ? Task.CompletedTask : Task.Run(context.GetHttpContext().Abort);

        await AssertDegradedAsync(await group.Client.ParseAllAsync(Inputs), "peer 'm2' at");
        await group.AssertRejoinsAsync();
    }

    [TestMethod]
    public async Task Parse_PeerFreezesMidSentence_OnlyTheFirstBatchReachesIt()
    {
        await using var group = await Group.StartAsync(TestCluster.Options with { PeerTimeout = TimeSpan.FromSeconds(3) });
        var thaw = new TaskCompletionSource();
        var realBatches = 0;
        group.Culprit.Tamper = (response, context) =>
        {
            // The trial batch has three words, so it freezes too, and only the test's sentences have more.
            realBatches += Round(response, 1)?.Evidence.Tags.Counts.Count > 3 ? 1 : 0;
            return Round(response, 3) is null ? Task.CompletedTask : thaw.Task.WaitAsync(context.CancellationToken);
        };

        var results = new List<V1.Result>();
        foreach (var input in Inputs)
        {
            results.AddRange(await group.Client.ParseAllAsync([input]));
        }

        await AssertDegradedAsync([.. results], "did not answer in time");
        Assert.AreEqual(1, realBatches);
        thaw.SetResult();
        await group.AssertRejoinsAsync();
    }

    [TestMethod]
    public async Task Parse_PeerIsSlowInEveryRound_IsDroppedWhenTheWaitsAddUp()
    {
        await using var group = await Group.StartAsync(TestCluster.Options with { PeerTimeout = TimeSpan.FromSeconds(3) });
        group.Culprit.Tamper = (response, context) => Task.Delay(response.Caches is null ? 0 : 500, context.CancellationToken);

        var result = await group.Client.ParseAsync(Request("a b c d e f g h i j k l")).InTime();

        Assert.AreEqual(Ok, result.Status);
        Assert.MatchesRegex("^peer 'm2' at .* did not answer in time$", result.MissingPeers.Single().Reason);
    }

    [TestMethod]
    public async Task Parse_PeerFailsAndIsRequiredOrWanted_IsAnError()
    {
        await using var group = await Group.StartAsync(TestCluster.Options);
        group.Culprit.Tamper = (response, _) => Task.Run(() => Nonsense["nan"](response));
        SentenceInput[] inputs = [Inputs[0] with { RequireAllPeers = true }, Inputs[0] with { Members = MemberChoice.Everyone }];

        // The first call meets the fault, and the second finds the peer gone.
        foreach (var results in new[] { await group.Client.ParseAllAsync(inputs), await group.Client.ParseAllAsync(inputs) })
        {
            Assert.IsTrue(results.All(result => result.Status == PeerFailed && result.MissingPeers.Single().Name == "m2"));
            Assert.IsTrue(results[0].Members.All(member => member.Trees[0].Placeholder));
            Assert.AreEqual("m2", results[1].Members.Single(member => member.Trees[0].Placeholder).Name);
        }
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task Parse_DeadlineOrCancellation_EndsThePeersStreamAndBlamesNobody(bool byDeadline)
    {
        await using var group = await Group.StartAsync(TestCluster.Options);
        using var channel = Channels.To(group.Lead);
        using var cancel = new CancellationTokenSource();
        var ended = new TaskCompletionSource();
        await group.Client.ParseAllAsync(Inputs);
        group.Culprit.Tamper = async (response, context) =>
        {
            context.CancellationToken.Register(() => ended.TrySetResult());
            await (byDeadline ? Task.CompletedTask : cancel.CancelAsync());
            await Task.Delay(Samples.Timeout, context.CancellationToken);
        };

        var call = new V1.ParserService.ParserServiceClient(channel).ParseAsync(
            new() { Sentences = { Request("a b c") } }, null, byDeadline ? DateTime.UtcNow.AddSeconds(2) : null, cancel.Token);

        var error = await Assert.ThrowsExactlyAsync<RpcException>(() => call.ResponseAsync.InTime());
        Assert.AreEqual(byDeadline ? StatusCode.DeadlineExceeded : StatusCode.Cancelled, error.StatusCode);
        await ended.Task.WaitAsync(TestCluster.Options.PeerTimeout / 2);
        group.Culprit.Tamper = TamperingPeer.Honest;
        Assert.IsEmpty((await group.Client.ParseAsync(Request("a b")).InTime()).MissingPeers);
        Assert.IsEmpty(group.Cluster.Warnings);
    }

    [TestMethod]
    public async Task Stop_WhileAPeerIsFrozen_AnswersWithoutIt()
    {
        await using var group = await Group.StartAsync(TestCluster.Options with { PeerTimeout = TimeSpan.FromHours(1) });
        var frozen = new TaskCompletionSource();
        group.Culprit.Tamper = (response, context) =>
            response.Caches is not null && frozen.TrySetResult() ? Task.Delay(-1, context.CancellationToken) : Task.CompletedTask;
        var parsing = group.Client.ParseAsync(Request("a b c"));
        await frozen.Task.InTime();

        await group.Lead.DisposeAsync().AsTask().InTime();

        Assert.AreEqual(Ok, (await parsing.InTime()).Status);
        Assert.AreEqual("m2", (await parsing).MissingPeers.Single().Name);
    }

    private static V1.Caches? Round(V1.DecodeResponse response, int length) =>
        response.Caches is { } caches && caches.Length == length ? caches : null;

    /// <summary>The trees must be exactly those of the two honest members by themselves.</summary>
    private static async Task AssertDegradedAsync(V1.Result[] results, string reason)
    {
        var expected = await ParseLocallyAsync(Members(2), Inputs);
        Assert.HasCount(expected.Length, results);
        foreach (var (result, honest) in results.Zip(expected))
        {
            Assert.AreEqual(Ok, result.Status);
            Assert.Contains(reason, result.MissingPeers.Single().Reason);
            Assert.AreEqual(honest.Members, result.Members);
        }
    }

    private sealed record Group(
        TestCluster Cluster, MemberServer Lead, ParserClient Client, TamperingPeer Culprit) : IAsyncDisposable
    {
        public static async Task<Group> StartAsync(ServerOptions options)
        {
            var (cluster, members) = (new TestCluster(), Members(3));
            var (honest, last) = (await cluster.StartAsync(members[1]), await cluster.StartAsync(members[2]));

            // Code that has run once is compiled, so the healthy members meet a short time-out even on a busy machine.
            await cluster.Connect(await cluster.StartAsync(members[0], null, honest, last)).ParseAllAsync(Inputs);
            var culprit = await new TamperingPeer(last).StartAsync();
            var lead = await cluster.StartAsync(members[0], options with { Peers = [new Uri(honest.Address), culprit.Address] });
            return new Group(cluster, lead, cluster.Connect(lead), culprit);
        }

        public async Task AssertRejoinsAsync()
        {
            Culprit.Tamper = TamperingPeer.Honest;
            await Client.AwaitPeersAsync();
            CollectionAssert.AreEqual(await ParseLocallyAsync(Members(3), Inputs), await Client.ParseAllAsync(Inputs));
        }

        public async ValueTask DisposeAsync()
        {
            await Cluster.DisposeAsync();
            await Culprit.DisposeAsync();
        }
    }
}
