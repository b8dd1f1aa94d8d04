using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class AbstentionTests
{
    private static readonly RandomMember Member = new("a", 1), Peer = new("b", 2), Other = new("c", 3);
    private static readonly Sentence[] Sentences = Batch(24, longest: 8, kBest: 3);

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Decode_PeerAbstainsOnSomeSentences_GivesThoseAsIfItWereAbsent(bool withOther)
    {
        IMember[] others = withOther ? [Other] : [];
        var heard = await Parse([Peer, .. others]);
        var absent = await Parse(others);

        var mixed = await Parse([new Abstainer(Peer), .. others]);

        CollectionAssert.AreNotEqual(heard, absent);
        CollectionAssert.AreEqual(Sentences.Select((s, i) => Abstainer.Skips(s) ? absent[i] : heard[i]).ToArray(), mixed);
    }

    private static async Task<string[]> Parse(IMember[] peers)
    {
        var advice = peers.Select(peer => Advice(peer) with { Direct = 1, Crossing = 2, ConstituentSet = 3, Offset = 1.5f });
        var options = new ConsensusOptions { Profile = ProfileOf(Member, [.. advice]) };
        return ShowExactly(await Lead(options, [Member, .. peers], Sentences));
    }

    private sealed class Abstainer(IMember member) : IMember
    {
        public MemberInfo Info => member.Info;

        public static bool Skips(Sentence sentence) => sentence.Words.Count % 2 == 0;

        public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) =>
        [
            .. member.Analyse(batch).Zip(batch, (pass, sentence) =>
                pass with { Evidence = pass.Evidence with { Abstentions = Skips(sentence) ? [0] : [] } }),
        ];
    }
}
