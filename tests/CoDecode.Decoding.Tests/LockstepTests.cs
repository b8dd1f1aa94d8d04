using System.Threading.Channels;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class LockstepTests
{
    private static readonly IMember[] Members =
        [new RandomMember("a", 1), new RandomMember("b", 2, tag: "Other"), new RandomMember("c", 3)];

    private static readonly ConsensusOptions Strong = new() { Weight = 10 };

    [TestMethod]
    [DataRow(2)]
    [DataRow(3)]
    public async Task Decode_AnyBatchSizeWithBatchesInFlight_GivesTheSameOutput(int members)
    {
        var sentences = Batch(48, longest: 24, kBest: 3);
        var group = Group(Strong, Members[..members]);
        var whole = await group.Decode(sentences);

        foreach (var size in new[] { 1, 5, 17 })
        {
            var parts = await Task.WhenAll(sentences.Chunk(size).Select(group.Decode));
            for (var member = 0; member < members; member++)
            {
                CollectionAssert.AreEqual(ShowExactly(whole[member]), ShowExactly(parts.SelectMany(part => part[member])));
            }
        }

        CollectionAssert.AreNotEqual(
            Alone(Members[0], sentences).Select(parse => Show(parse.Trees[0])).ToArray(),
            whole[0].Select(parse => Show(parse.Trees[0])).ToArray());
    }

    [TestMethod]
    [DataRow(1, 10f)]
    [DataRow(3, 0f)]
    public async Task Decode_NoPeersOrWeightZero_EqualsDecodeAlone(int members, float weight)
    {
        var sentences = Batch(60, longest: 30, kBest: 4);

        var parses = await Group(new ConsensusOptions { Weight = weight }, Members[..members]).Decode(sentences);

        Assert.HasCount(members, parses);
        foreach (var (member, together) in Members.Zip(parses))
        {
            CollectionAssert.AreEqual(ShowExactly(Alone(member, sentences)), ShowExactly(together));
        }
    }

    [TestMethod]
    public async Task Decode_WeightZeroAndAllScoresTied_BreaksTiesAsDecodeAloneDoes()
    {
        var tied = new FixedMember("a", [.. Members[0].Analyse([Words(12)])[0].Candidates
            .Where(span => span.Chain <= FixedMember.XOverX).Select(span => span with { Score = 1 })]);

        var parses = await Group(new ConsensusOptions { Weight = 0 }, tied, Members[1]).Decode(Words(12, kBest: 5));

        CollectionAssert.AreEqual(ShowExactly(Alone(tied, Words(12, kBest: 5))), ShowExactly(parses[0]));
    }

    [TestMethod]
    public async Task Decode_OneMemberHeldBack_NobodyStartsTheNextLength()
    {
        Sentence[] batch = [Words(6), Words(3)];
        var gates = ChannelTransport.Connect(3).Select(inner => new GatedTransport(inner)).ToArray();
        var runs = Members.Select((member, index) =>
            new MemberDecoder(member, [.. Members.Where(peer => peer != member).Select(peer => peer.Info)], Strong)
                .DecodeAsync(batch, gates[index], CancellationToken.None)).ToArray();

        for (var length = 1; length <= 6; length++)
        {
            foreach (var gate in gates)
            {
                Assert.AreEqual(length, await gate.Completed.Reader.ReadAsync().AsTask().WaitAsync(Patience));
            }

            // Opening a gate runs its member until it has to wait, so one that did not wait would have advanced by now.
            var late = gates[length % gates.Length];
            Array.ForEach([.. gates.Where(gate => gate != late)], gate => gate.Open());
            Assert.IsTrue(gates.All(gate => gate.Exchanged == length - 1 && !gate.Completed.Reader.TryPeek(out _)));
            Assert.IsFalse(runs.Any(run => run.IsCompleted));
            late.Open();
        }

        var parses = await Task.WhenAll(runs).WaitAsync(Patience);
        var expected = await Group(Strong, Members).Decode(batch);
        CollectionAssert.AreEqual(ShowExactly(expected.SelectMany(row => row)), ShowExactly(parses.SelectMany(row => row)));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(2)]
    public async Task Decode_OneMemberFails_FailsTheBatchWithItsErrorAndServesTheNext(int position)
    {
        var members = Members.ToArray();
        members[position] = new FixedMember("broken", FixedMember.Span(0, 5));
        var group = Group(Strong, members);

        var error = await Assert.ThrowsExactlyAsync<InvalidOperationException>(() => group.Decode(Words(4)));

        Assert.Contains("'broken'", error.Message);
        Assert.AreEqual("X0-5", Show((await group.Decode(Words(5)))[position][0].Trees[0]));
    }

    [TestMethod]
    public async Task Decode_CancelledWhileWaitingForAPeer_Stops()
    {
        using var cancellation = new CancellationTokenSource();
        var run = new MemberDecoder(Members[0], [Members[1].Info], Strong)
            .DecodeAsync([Words(4)], ChannelTransport.Connect(2)[0], cancellation.Token);

        await cancellation.CancelAsync().WaitAsync(Patience);

        await Assert.ThrowsAsync<OperationCanceledException>(() => run.WaitAsync(Patience));
    }

    [TestMethod]
    public async Task Decode_EmptyBatch_GivesEachMemberNoParses() =>
        CollectionAssert.AreEqual(new[] { 0, 0, 0 }, (await Group(Strong, Members).Decode()).Select(row => row.Length).ToArray());

    /// <summary>Reports each length that its member has completed, and holds the block back until it is opened.</summary>
    private sealed class GatedTransport(ICacheTransport inner) : ICacheTransport
    {
        private TaskCompletionSource _gate = new();

        public Channel<int> Completed { get; } = Channel.CreateUnbounded<int>();

        public int Exchanged { get; private set; }

        public void Open() => _gate.SetResult();

        public async ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation)
        {
            var gate = _gate = new TaskCompletionSource();
            Completed.Writer.TryWrite(own.Length);
            await gate.Task.ConfigureAwait(false);
            var blocks = await inner.ExchangeAsync(own, cancellation).ConfigureAwait(false);
            Exchanged = own.Length;
            return blocks;
        }
    }
}
