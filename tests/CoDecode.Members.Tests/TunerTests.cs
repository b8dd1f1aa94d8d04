using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;
using static CoDecode.Members.Tests.Guessers;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class TunerTests
{
    private static readonly Tuner Quick = new(Samples.Tiny with { Shape = new NetworkShape(16, 16, 1, 32), Epochs = 2 });
    private static readonly Tuner Plain = Quick with { Functions = ConsensusFunctions.All & ~ConsensusFunctions.Learned };
    private static readonly Lazy<TuningResult> Untranslated = new(() => Plain.Tune(Target, Oracle));

    private static readonly Lazy<TuningResult> LazyTranslated = new(() =>
        (Quick with { Training = Quick.Training with { Epochs = 60 }, Functions = ConsensusFunctions.Learned })
            .Tune(Target, Oracle));

    /// <summary>The target's profile for the oracle, with a translator and nothing else.</summary>
    internal static TuningResult Translated => LazyTranslated.Value;

    [TestMethod]
    public async Task Tune_PeerKnowsTheAnswer_GainsWhatItReportsInARealLockstep()
    {
        var result = Untranslated.Value;

        Assert.IsGreaterThan(result.Alone + 5, result.Together);
        Assert.IsLessThan(0.01, result.PValue);
        Assert.AreEqual(Samples.F1(Dev, await Parse(null, [Target], Dev)), result.Alone, 1e-9);
        Assert.AreEqual(Samples.F1(Dev, await Parse(result.Profile.Consensus, [Target, Oracle], Dev)), result.Together, 0.5);
    }

    [TestMethod]
    public async Task Tune_PeerKnowsTheLabelsByOtherNames_GainsMoreThroughATranslator()
    {
        var advice = Translated.Profile.Consensus.Peers.Single();

        Assert.IsGreaterThan(0, advice.Learned);
        Assert.AreEqual((0f, 0f, 0f, 0f), (advice.ConstituentSet, advice.Agreement, advice.Crossing, advice.Direct));
        Assert.IsGreaterThan(Untranslated.Value.Together + 2, Translated.Together);
        Assert.AreEqual(
            Samples.F1(Dev, await Parse(Translated.Profile.Consensus, [Target, Oracle], Dev)), Translated.Together, 1e-9);
    }

    [TestMethod]
    public async Task Decode_WithATranslator_DoesNotDependOnTheBatch()
    {
        var together = await Parse(Translated.Profile.Consensus, [Target, Oracle], Dev);

        foreach (var size in new[] { 1, 7 })
        {
            var parts =
                await Task.WhenAll(Dev.Chunk(size).Select(part => Parse(Translated.Profile.Consensus, [Target, Oracle], part)));
            CollectionAssert.AreEqual(Exactly(together), Exactly(parts.SelectMany(part => part)));
        }
    }

    [TestMethod]
    public async Task Decode_PeerWithTheFingerprintButOtherLabels_IsRefused()
    {
        var changed = new ScriptedMember(Oracle.Info with { Tags = ["One", "Two"] }, _ => []);

        var error = await Assert.ThrowsExactlyAsync<PeerProtocolException>(
            () => Parse(Translated.Profile.Consensus, [Target, changed], Dev));

        Assert.AreEqual("oracle", error.Peer);
    }

    // A target that is too shy gains from a constant offset, which is no merit of the peer.
    [TestMethod]
    [DataRow(0f)]
    [DataRow(-2f)]
    public async Task Tune_UselessPeers_GetWeightZeroAndChangeNothing(float bias)
    {
        var target = Noisy("target", 1, bias);
        IMember[] peers = [new RandomMember("r1", 1), new RandomMember("r2", 2)];

        var result = Plain.Tune(target, peers);

        Assert.AreEqual("weight 0, weight 0", string.Join(", ", result.Profile.Consensus.Peers.Select(Profile.DescribeWeights)));
        Assert.AreEqual((result.Alone, 1), (result.Together, result.PValue));
        CollectionAssert.AreEqual(
            Exactly(await Parse(null, [target], Dev)), Exactly(await Parse(result.Profile.Consensus, [target, .. peers], Dev)));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void Tune_UselessPeerBesideAGoodOne_KeepsOnlyTheGoodOne(int place)
    {
        List<IMember> peers = [new RandomMember("random", 1)];
        peers.Insert(place, Oracle);

        var advice = Plain.Tune(Target, [.. peers]).Profile.Consensus.Peers;

        Assert.AreEqual("oracle", advice.Single(peer => peer.IsHeard).Name);
        Assert.AreEqual(0, advice[1 - place].Offset);
    }

    [TestMethod]
    public void Tune_SecondSeed_CombinesDirectlyWithNoTranslator()
    {
        List<string> notes = [];
        var tuner = Quick with { Note = notes.Add, ShowProgress = _ => Assert.Fail("No translator is needed.") };

        var result = tuner.Tune(Target, Noisy("twin", 2));

        // Independent log-odds add up, so the true weight is 1.
        var advice = result.Profile.Consensus.Peers.Single();
        Assert.AreEqual(1, advice.Direct, 0.4);
        Assert.IsNull(advice.Translator);
        Assert.IsGreaterThan(result.Alone + 3, result.Together);
        Assert.ContainsSingle(notes.Where(note => note.Contains("'twin' has the same standard")));
    }

    [TestMethod]
    [DataRow("nothing", "nothing", null)]
    [DataRow("treebank", "nothing", null)]
    [DataRow("dev", "nothing", "'target' was trained on about 100% of the dev sentences")]
    [DataRow("treebank", "dev", "'oracle' was trained on about 100% of the dev sentences")]
    [DataRow("treebank", "treebank", "'oracle' was trained on about 100% of the treebank's sentences")]
    public void Tune_MemberTrainedOnTheSentencesThatItIsJudgedOn_Warns(string targetSaw, string peerSaw, string? warning)
    {
        static Tree[] TreesOf(string set) => set == "dev" ? Dev : set == "treebank" ? Treebank : [];
        static ScriptedMember Having(IMember member, string saw) => new(
            member.Info with { Sketch = TrainingSketch.Of(Batches.SentencesOf(TreesOf(saw))) },
            sentence => member.Analyse([sentence])[0].Candidates);
        List<string> notes = [];
        var tuner = Quick with { Note = notes.Add, Functions = ConsensusFunctions.Learned };

        tuner.Tune(Having(Target, targetSaw), [TuningPeer.Local(Having(Oracle, peerSaw), 1)], Treebank[..10], Dev[..10]);

        var given = notes.SingleOrDefault(note => note.StartsWith("warning", StringComparison.Ordinal));
        Assert.IsTrue(warning is null ? given is null : given?.Contains(warning), given);
    }

    [TestMethod]
    public void Tune_NoTreebank_WarnsAndUsesTheOtherFunctions()
    {
        List<string> notes = [];

        var result = (Quick with { Note = notes.Add }).Tune(Target, [TuningPeer.Local(Oracle, 1)], [], Dev);

        Assert.ContainsSingle(notes.Where(note => note.Contains("without --treebank there is no translator for 'oracle'")));
        Assert.IsTrue(result.Profile.Consensus.Peers is [{ IsHeard: true, Learned: 0 }]);
    }

    [TestMethod]
    [DataRow("dev set")]
    [DataRow("treebank")]
    public void Tune_TreesOfThePeersStandard_AreRefusedBeforeAnyParsing(string wrong)
    {
        var peer = new TuningPeer(Oracle.Info, (_, _, _) => Assert.Fail("The peer need not parse."));

        var error = Assert.ThrowsExactly<BadInputException>(() =>
            Quick.Tune(Target, [peer], wrong == "treebank" ? Samples.Flat : Treebank, wrong == "dev set" ? Samples.Flat : Dev));

        Assert.StartsWith($"The {wrong} is not in the standard of 'target'", error.Message);
        Assert.Contains("SUBJ", error.Message);
    }

    [TestMethod]
    public void Tune_PeerSkipsASentenceOrIsReplaced_IsRefused()
    {
        var local = TuningPeer.Local(Oracle, 1);
        TuningPeer[] peers =
        [
            local with { Run = (lead, options, sentences) => local.Run(lead, options, [.. sentences.Skip(1)]) },
            local with { Run = TuningPeer.Local(Target, 1).Run },
        ];

        foreach (var peer in peers)
        {
            Assert.Contains(
                "'oracle'", Assert.ThrowsExactly<BadInputException>(() => Quick.Tune(Target, [peer], [], Dev[..3])).Message);
        }
    }

    [TestMethod]
    public void Tune_AnyThreadCount_WritesTheSameBytes()
    {
        // The dev set must fill several batches for threads to matter.
        static Profile Tuned(int threads) => (Quick with { Training = Quick.Training with { Threads = threads, Epochs = 8 } })
            .Tune(Target, [TuningPeer.Local(Oracle, threads)], Treebank, Samples.Deep).Profile;

        var one = Tuned(1);

        Assert.AreNotEqual(0, one.Consensus.Peers[0].Learned);
        CollectionAssert.AreEqual(ProfileTests.BytesOf(one), ProfileTests.BytesOf(Tuned(3)));
    }
}
