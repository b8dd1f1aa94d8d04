using CoDecode.Decoding;
using CoDecode.Members.Tagging;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class TagConversionTests
{
    private static readonly IMember Deep = Samples.DeepModel.Member;
    private static readonly IMember Flat = Span.SpanTrainer.TrainSmall(Samples.Flat, "flat").Member;
    private static readonly ConsensusProfile Tuned = Tune(Flat, treebank: Samples.Deep);

    [TestMethod]
    public void Weigh_SeenAndUnseenTags_FollowsBayesRule()
    {
        TagPair[] pairs = [new(0, 0, 3), new(1, 0, 1), new(1, 1, 4)];
        var table = new TagCorrespondence(pairs, Deep.Info with { Tags = ["a", "b", "c"] }, Flat.Info with { Tags = ["X", "Y"] });
        float[] scores = [0, 0, 0];

        table.Weigh("X", scores);
        table.Weigh("never seen", scores);

        // P(X) is 1/2, and each own tag has one more word that is shared out by it.
        Assert.AreEqual(3.5 / 4 / 0.5, Math.Exp(scores[0]), 1e-5);
        Assert.AreEqual(1.5 / 6 / 0.5, Math.Exp(scores[1]), 1e-5);
        Assert.AreEqual(0, scores[2]);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Decode_TagsOfThePeer_AreConvertedByATableFromTreebankOrDev(bool withTreebank)
    {
        var profile = withTreebank ? Tuned : Tune(Flat, treebank: []);

        var tags = TagsOf(profile, "The/DET blick/ADJ blick/NOUN slept/VERB ./PUNCT", "The/DET blick/NOUN blick/VERB ./PUNCT");

        CollectionAssert.AreEqual(new[] { "DET ADJ NOUN VERB PUNCT", "DET NOUN VERB PUNCT" }, tags[1]);
        Assert.MatchesRegex(@"^DT JJ NNS? VB.? \.$", tags[0][0]);
        Assert.MatchesRegex(@"^DT NNS? VB.? \.$", tags[0][1]);
    }

    [TestMethod]
    public void Decode_FollowerWithoutAProfile_ConvertsByTheLeadsTableAndElseTagsByItself()
    {
        string[] lines = ["The/DT blick/JJ blick/NN blick/VBD ./.", "The/DT blick/NN blick/VBD blick/NN ./."];

        var (converted, untuned) = (TagsOf(Tuned, lines), TagsOf(null, lines));

        CollectionAssert.AreEqual(new[] { "DT JJ NN VBD .", "DT NN VBD NN ." }, converted[0]);
        CollectionAssert.AreEqual(new[] { "DET ADJ NOUN VERB PUNCT", "DET NOUN VERB NOUN PUNCT" }, converted[1]);
        Assert.AreEqual(TagsOf(null, "The blick blick blick .")[1][0], untuned[1].Distinct().Single());
    }

    [TestMethod]
    [DataRow("a/X b/Y", "X Y")]
    [DataRow("a/DT b/NOUN", "DT NOUN")]
    public void Decode_TagsThatFitNoStandardBetter_AreKeptByAll(string line, string expected) =>
        CollectionAssert.AreEqual(new[] { expected, expected }, TagsOf(Tuned, line).Select(member => member[0]).ToArray());

    [TestMethod]
    public void Decode_MixedBatch_GivesEachSentenceWhatItGetsAlone()
    {
        Sentence[] batch = [Read("The/DET blick/NOUN slept/VERB"), Read("The dog slept"), Read("A/DT blick/NN sat/VBD")];
        static (string, float)[] Exactly(IEnumerable<MemberParse> parses) =>
            [.. parses.Select(parse => (BracketWriter.Write(parse.Trees[0].Tree), parse.Trees[0].Score))];

        CollectionAssert.AreEqual(Exactly(batch.Select(one => Decode(Tuned, [one])[0][0])), Exactly(Decode(Tuned, batch)[0]));
    }

    [TestMethod]
    public void Differ_SetsWithAFewTagsOfTheirOwn_AreOneStandard()
    {
        Assert.IsFalse(TagStandards.Differ(Deep.Info, Flat.Info with { Tags = [.. Deep.Info.Tags.Take(4), "ADD"] }));
        Assert.IsTrue(TagStandards.Differ(Deep.Info, Flat.Info with { Tags = [.. Deep.Info.Tags.Take(1), "X", "Y"] }));
        Assert.IsNull(Tune(Deep, treebank: []).Peers[0].TagPairs);
    }

    [TestMethod]
    public void Tag_ForeignTags_MoveAGrammarsTagProbabilities()
    {
        var tagger = new TaggerTrainer(Samples.Deep, seed: 1, threads: 1).Train();
        var pairs = Tuned.Peers[0].TagPairs!.Select(
            pair => pair with { Own = tagger.Tags.ToList().IndexOf(Deep.Info.Tags[pair.Own]) });
        var table = new TagCorrespondence([.. pairs], Deep.Info with { Tags = tagger.Tags }, Flat.Info);
        var plain = Read("The blick slept");

        var tagged = tagger.Tag([plain, plain with { ForeignTags = new(["DET", "ADJ", "VERB"], table) }]);

        var adjective = tagger.Tags.ToList().IndexOf("JJ");
        Assert.IsGreaterThan(2 * tagged[0].TagProbabilities(1)[adjective], tagged[1].TagProbabilities(1)[adjective]);
        Assert.AreEqual(1, tagged[1].TagProbabilities(1).ToArray().Sum(), 1e-4);
    }

    [TestMethod]
    public void Load_ProfileOfVersion2_ConvertsAsItDid()
    {
        var (model, peer) = (ModelFile.Load(TestFiles.Fixture("v1.model")), ModelFile.Load(TestFiles.Fixture("v1-peer.model")));
        var profile = Profile.Load(TestFiles.Fixture("v2.profile"));
        var group = new LocalCoDecoder([(model.Member, new() { Profile = profile.Consensus }), (peer.Member, new())]);

        var parse = Batches.Decode(group, [Read("The/D blick/N blick/N blick/V ./P")], threads: 1)[0].Trees[0];

        Assert.Contains(("format", "2"), profile.Describe());
        Assert.AreEqual(
            "(ROOT (S (NP (DT The) (NN blick)) (VP (NN blick) (VP (VB blick))) (. .)))", BracketWriter.Write(parse.Tree));
    }

    [TestMethod]
    public void Create_ImpossibleTables_AreRefused()
    {
        static ConsensusProfile With(params TagPair[] pairs) => Tuned with { Peers = [Tuned.Peers[0] with { TagPairs = pairs }] };

        Assert.ThrowsExactly<BadInputException>(() => Profile.Create(With(new TagPair(0, 0, -1)), [null]));
        Assert.ThrowsExactly<BadInputException>(() => Profile.Create(With(new(0, 0, 1), new(0, 0, 1)), [null]));
        Assert.ThrowsExactly<ProfileMismatchException>(() => Decode(With(new TagPair(0, 9999, 1)), [Read("a")]));
    }

    /// <summary>No function is tried, so the peer has weight 0.</summary>
    private static ConsensusProfile Tune(IMember peer, IReadOnlyList<Tree> treebank) =>
        new Tuner(Samples.Tiny) { Functions = 0 }
            .Tune(Deep, [TuningPeer.Local(peer, threads: 1)], treebank, [.. Samples.Deep.Take(100)]).Profile.Consensus;

    private static Sentence Read(string line)
    {
        var tokens = Array.ConvertAll(line.Split(' '), token => token.Split('/'));
        return new([.. tokens.Select(token => token[0])]) { Tags = line.Contains('/') ? [.. tokens.Select(t => t[1])] : null };
    }

    private static MemberParse[][] Decode(ConsensusProfile? profile, Sentence[] batch) =>
        new LocalCoDecoder([(Deep, new() { Profile = profile }), (Flat, new())])
            .DecodeAsync(batch, default).WaitAsync(TimeSpan.FromMinutes(1)).GetAwaiter().GetResult();

    /// <summary>By member, then by sentence.</summary>
    private static string[][] TagsOf(ConsensusProfile? profile, params string[] lines) => Array.ConvertAll(
        Decode(profile, Array.ConvertAll(lines, Read)),
        parses => Array.ConvertAll(parses, parse => string.Join(' ', parse.Trees[0].Tree.Tokens.Select(token => token.Tag))));
}
