using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class ConsensusProfileTests
{
    private static readonly RandomMember A = new("a", 1), B = new("b", 2), C = new("c", 3);

    private static readonly ConsensusProfile Profile = ProfileOf(A, Advice(B) with { Direct = 2 }, Advice(C) with { Direct = 3 });

    [TestMethod]
    public void Match_PeersRenamedReorderedAndJoinedByAStranger_GoesByFingerprint()
    {
        var advice = Profile.Match(
            A.Info with { Name = "z" }, [C.Info with { Name = "b" }, new RandomMember("c", 9).Info, B.Info with { Name = "y" }]);

        CollectionAssert.AreEqual(new[] { 3f, 0, 2 }, advice.Select(peer => peer.Direct).ToArray());
        Assert.IsFalse(advice[1].IsHeard);
    }

    [TestMethod]
    public void Match_OnePeerPresentTwice_HearsItOnce() => CollectionAssert.AreEqual(
        new[] { 2f, 0, 3 }, Profile.Match(A.Info, [B.Info, B.Info, C.Info]).Select(peer => peer.Direct).ToArray());

    [TestMethod]
    [DataRow(9, new[] { 2, 3 }, "made for the model 'a' (seed-1), not for 'm9' (seed-9)")]
    [DataRow(2, new[] { 1, 3 }, "made for the model 'a' (seed-1), not for 'm2' (seed-2)")]
    [DataRow(1, new[] { 2, 9 }, "the peer 'c' (seed-3), but its peers are 'm2' (seed-2), 'm9' (seed-9)")]
    [DataRow(1, new[] { 3 }, "the peer 'b' (seed-2), but its peers are 'm3' (seed-3)")]
    [DataRow(1, new int[0], "the peer 'b' (seed-2), but it has no peers")]
    public void Create_OtherModelsThanTheProfiles_SaysWhichAndWhatToDo(int target, int[] peers, string reason)
    {
        static RandomMember Seeded(int seed) => new($"m{seed}", seed);

        var error = Assert.ThrowsExactly<ProfileMismatchException>(() =>
            new MemberDecoder(
                Seeded(target), [.. peers.Select(seed => Seeded(seed).Info)], new ConsensusOptions { Profile = Profile }));

        Assert.Contains(reason, error.Message);
        Assert.Contains("codecode tune", error.Message);
    }

    // The peer can overturn the left tree only if the cache has room for the right one.
    [TestMethod]
    [DataRow(1, null, "X0-3 X0-2")]
    [DataRow(5, null, "X0-3 X1-3")]
    [DataRow(1, 5, "X0-3 X1-3")]
    [DataRow(5, 1, "X0-3 X0-2")]
    public async Task Decode_CacheSize_IsTheProfilesUnlessGiven(int tuned, int? given, string expected)
    {
        var (torn, sure) =
            (new FixedMember("torn", Span(0, 2, 2), Span(1, 3, 1.5f), Span(0, 3, 5)), new FixedMember("sure", Span(1, 3)));
        var profile = ProfileOf(torn, Advice(sure) with { ConstituentSet = 2 }) with { CacheSize = tuned };

        var parses = await Lead(new ConsensusOptions { Profile = profile, CacheSize = given }, [torn, sure], Words(3));

        Assert.AreEqual(expected, Show(parses[0].Trees[0]));
    }

    [TestMethod]
    [DataRow(0, 0, true)]
    [DataRow(1, 1, true)]
    [DataRow(20, 0, false)]
    [DataRow(0, 20, false)]
    public void Untuned_PeerWithSomeOtherLabelsOrTags_IsDirectOnlyIfNearlyAllAreShared(int labels, int tags, bool direct)
    {
        static string[] Names(int first) => [.. Enumerable.Range(first, 50).Select(number => $"L{number}")];
        static MemberInfo Info(int label, int tag) => A.Info with { Labels = new LabelSet(Names(label), []), Tags = Names(tag) };

        var advice = PeerAdvice.Untuned(Info(0, 0), Info(labels, tags));

        Assert.AreEqual((direct, !direct), (advice.Direct != 0, advice.ConstituentSet != 0));
    }
}
