using CoDecode.Decoding;
using CoDecode.Server.Wire;
using Google.Protobuf;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

/// <summary>A peer's recorded caches are played to a decoder as wire bytes, with one round damaged.</summary>
[TestClass]
public sealed class CacheMutationTests
{
    private static readonly RandomMember Lead = new("lead", 1), Peer = new("peer", 2);
    private static readonly Sentence[] Batch = [new(["a", "b", "c", "d", "e", "f"]) { KBest = 3 }, new(["g", "h"])];

    private static readonly PeerAdvice EveryFunction =
        new("peer", Peer.Info.Fingerprint) { ConstituentSet = 1, Agreement = 1, Crossing = 1, Direct = 1 };

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(4)]
    public async Task Decode_DamagedCaches_AreRefusedOrGiveSoundTreesAndCorruptNothing(int damagedLength)
    {
        List<byte[]> rounds = [];
        await new MemberDecoder(Peer, [Peer.Info], new()).DecodeAsync(Batch, new Transport(own =>
        {
            rounds.Add(CacheWire.Split(own, member: 1).Single().ToByteArray());
            return own;
        }), default).InTime();
        var profile = new ConsensusProfile("lead", Lead.Info.Fingerprint, [EveryFunction], 5, 5, Calibration.None);
        var decoder = new MemberDecoder(Lead, [Peer.Info], new() { Profile = profile });
        ScoredTree[] Decode(byte[] damaged)
        {
            var peer = new Transport(own => Receive(own.Length == damagedLength ? damaged : rounds[own.Length - 1], own.Length));
            return [.. decoder.DecodeAsync(Batch, peer, default).GetAwaiter().GetResult().SelectMany(parse => parse.Trees)];
        }

        var good = rounds[damagedLength - 1];
        var expected = Decode(good).Select(tree => (tree.Tree, tree.Score)).ToArray();
        var decoded = 0;

        new MutationRun(typeof(InvalidDataException), typeof(PeerProtocolException)) { Copies = 1000 }.Check(new(good), bytes =>
        {
            var trees = Decode(bytes);
            Assert.HasCount(expected.Length, trees);
            Assert.IsTrue(trees.All(tree => float.IsFinite(tree.Score) && tree.Confidence is >= 0 and <= 1));
            Assert.IsTrue(trees.SelectMany(tree => tree.Confidences).All(confidence => confidence is >= 0 and <= 1));
            decoded++;
        });

        Assert.IsGreaterThan(0, decoded);
        CollectionAssert.AreEqual(expected, Decode(good).Select(tree => (tree.Tree, tree.Score)).ToArray());
    }

    [TestMethod]
    public void Collect_LargePartsWithoutEnd_AreRefusedBeforeTheyFillTheMemory()
    {
        var part = new V1.Caches { Member = 1, Length = 1, More = true, Lefts = { new int[4_000_000] } };
        List<V1.Caches> parts = [];

        Assert.ThrowsExactly<InvalidDataException>(
            () => Enumerable.Range(0, 40).Any(_ => CacheWire.Collect(parts, part, member: 1, length: 1)));
    }

    private static CacheBlock Receive(byte[] message, int length)
    {
        try
        {
            List<V1.Caches> parts = [];
            return CacheWire.Collect(parts, V1.Caches.Parser.ParseFrom(message), member: 1, length)
                ? CacheWire.Join(parts)
                : throw new InvalidDataException("the stream ended before the last part");
        }
        catch (InvalidProtocolBufferException error)
        {
            // gRPC fails the call for such a message.
            throw new InvalidDataException(error.Message, error);
        }
    }

    private sealed class Transport(Func<CacheBlock, CacheBlock> answer) : ICacheTransport
    {
        public ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation) =>
            new([answer(own)]);
    }
}
