using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using Grpc.Core;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Samples;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class ProfileTests
{
    private static readonly IMember[] Three = Members(3);

    [TestMethod]
    [DataRow(1, 1)]
    [DataRow(40, 2)]
    [DataRow(1000, 3)]
    public async Task Parse_WithTranslatorsConstraintsAndExplanations_IsTheSameInProcessAndOverGrpc(int batchWords, int threads)
    {
        IMember[] members = [new AlteredMember(Three[0]) { Calibration = new(0.5f, 0.2f, 0.7f, -1) }, Three[1]];
        ConsensusOptions[] tuned = [Tuned(members[0], members[1]), Tuned(members[1], members[0])];
        var sentences = Sentences(60).Select((sentence, s) => sentence with
        {
            Explain = s % 4 != 0,
            Required = s % 2 == 0 && sentence.Words.Count > 2 ? [new(0, 2)] : [],
            Forbidden = sentence.Words.Count > 4 ? [new(2, 4, "NP"), new(3, 5)] : [],
        }).ToArray();
        var options = new ServerOptions { Pipeline = new PipelineOptions { BatchWords = batchWords, Threads = threads } };
        await using var cluster = new TestCluster();
        var peer = await cluster.StartAsync(members[1], options with { Consensus = tuned[1] });
        var client = cluster.Connect(await cluster.StartAsync(members[0], options with { Consensus = tuned[0] }, peer));

        var expected = await ParseLocallyAsync([.. members.Zip(tuned)], sentences, new PipelineOptions());

        CollectionAssert.AreEqual(expected, await client.ParseAllAsync(sentences));
        CollectionAssert.AreEqual(expected, await ParseLocallyAsync([.. members.Zip(tuned)], sentences, options.Pipeline));
        for (var m = 0; m < members.Length; m++)
        {
            Assert.IsTrue(expected.Any(result => result.Members[m].Explanation?.Added.Count > 0));
            Assert.IsTrue(expected.Where(result => result.Status == Ok).All(result => result.Members[m].Trees[0].Confidence > 0));
        }
    }

    [TestMethod]
    public async Task Parse_AProfileButNoPeers_ParsesAlone()
    {
        await using var cluster = new TestCluster();

        var client = await cluster.StartAllAsync([Three[0]], new ServerOptions { Consensus = Tuned(Three[0], Three[1]) });

        CollectionAssert.AreEqual(await ParseLocallyAsync([Three[0]], Sentences(10)), await client.ParseAllAsync(Sentences(10)));
    }

    [TestMethod]
    [DataRow(0, "^the profile of 'm0'")]
    [DataRow(1, "^peer 'm1' at .* refused: the profile of 'm1'")]
    public async Task Parse_AProfileForAnotherPeer_FailsAtTheHandshakeAndSaysWhyOnce(int tuned, string start)
    {
        var analysed = 0;
        var watched = Array.ConvertAll(Three, member => new WatchedMember(member, _ => Interlocked.Increment(ref analysed)));
        ServerOptions OptionsOf(int m) => new() { Consensus = m == tuned ? Tuned(Three[m], Three[2]) : new ConsensusOptions() };
        await using var cluster = new TestCluster();
        var peer = await cluster.StartAsync(watched[1], OptionsOf(1));
        var client = cluster.Connect(await cluster.StartAsync(watched[0], OptionsOf(0), peer));

        var results = await client.ParseAllAsync(Sentences(20));
        var error = await Assert.ThrowsExactlyAsync<RpcException>(() => client.DescribeAsync().InTime());

        var (status, reason) = results.Select(result => (result.Status, result.Message)).Distinct().Single();
        Assert.AreEqual((PeerFailed, reason, reason, 0), (status, error.Status.Detail, cluster.Warnings.Single(), analysed));
        Assert.MatchesRegex($@"{start} was made for the peer 'm2' \(seed-3\), but its peers are 'm{1 - tuned}'", reason);
    }

    [TestMethod]
    public async Task Listen_AServerWithAProfile_HearsEverySentenceAndItsSketch()
    {
        var member = new AlteredMember(Three[1]) { Info = Three[1].Info with { Sketch = [7, uint.MaxValue] } };
        await using var cluster = new TestCluster();
        var server = await cluster.StartAsync(member, new ServerOptions { Consensus = Tuned(member, Three[2]) });
        var listener = new PeerListener(new Uri(server.Address), threads: 2);
        Sentence[] sentences = [.. Sentences(20).Select(input => input.ToSentence()), new([.. Enumerable.Repeat("w", 301)])];
        var heard = new ConcurrentBag<int>();

        var info = await listener.GreetAsync().InTime();
        await listener.ListenAsync(Three[0], new() { Weight = 0, Listener = (_, peers) => heard.Add(peers[0].Words) }, sentences)
            .InTime();

        CollectionAssert.AreEqual(new[] { 7u, uint.MaxValue }, info.Sketch.ToArray());
        CollectionAssert.AreEquivalent(sentences.Select(sentence => sentence.Words.Count).ToArray(), heard);
        Assert.IsEmpty(cluster.Warnings);
    }

    [TestMethod]
    public async Task Listen_TheServerFails_GivesItsAddressAndTheReason()
    {
        await using var cluster = new TestCluster();
        var server = await cluster.StartAsync(new WatchedMember(Three[1], _ => throw new InvalidOperationException("no luck")));
        var address = server.Address;
        var listener = new PeerListener(new Uri(address), threads: 1);

        var failed = await Assert.ThrowsExactlyAsync<IOException>(() =>
            listener.ListenAsync(Three[0], new ConsensusOptions(), [new(["a"])]).InTime());
        await server.DisposeAsync().AsTask().InTime();
        var absent = await Assert.ThrowsExactlyAsync<IOException>(() => listener.GreetAsync().InTime());

        Assert.AreEqual($"peer at {address} did not parse sentence 1: a member failed: no luck", failed.Message);
        Assert.StartsWith($"peer at {address} is unavailable", absent.Message);
    }

    private static ConsensusOptions Tuned(IMember member, IMember peer)
    {
        var advice = new PeerAdvice(peer.Info.Name, peer.Info.Fingerprint) { Learned = 2, Translator = () => new Translator() };
        return new() { Profile = new(member.Info.Name, member.Info.Fingerprint, [advice], 3, 4, new(0.4f, 0.1f, 0.9f, 0.3f)) };
    }

    /// <summary>Like a trained translator, it depends on the peer's word evidence and on its spans.</summary>
    private sealed class Translator : IBracketConsensus
    {
        public void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values)
        {
            for (var i = 0; i < brackets.Length; i++)
            {
                var (start, end) = (brackets[i].Start, brackets[i].End);
                values[i] = peer.At(start, end).Length + peer.Evidence.Starts.Values.Span[start]
                    - (peer.Evidence.States.Span[(3 * start) + 2] % 3);
            }
        }
    }
}
