using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Dependencies.Tests.Parsing;

[TestClass]
public sealed class DependencyModelTests
{
    private static readonly Sentence Fox = Sample.Words("A fox sees the owl .");

    [TestMethod]
    public void Train_MoreThreads_GivesTheSameFile() =>
        Assert.IsTrue(Sample.Ensemble.Value.File.SequenceEqual(Sample.Train(new() { Ensemble = true }, threads: 3).File));

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Parse_TrainingSentences_GetsMostArcsRight(bool ensemble)
    {
        var counts = Sample.Trees.Zip(Batches.SentencesOf(Sample.Trees))
            .Select(pair => AttachmentCounts.Of(pair.First, ModelOf(ensemble).Parse(pair.Second)[0].Tree))
            .Aggregate((a, b) => a + b);

        Assert.IsGreaterThan(85, counts.Las);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Parse_KBest_GivesDistinctTreesInOrderAfterTheUsualOne(bool ensemble)
    {
        var trees = ModelOf(ensemble).Parse(Fox with { KBest = 6 });

        Assert.HasCount(6, trees.Select(tree => tree.Tree).Distinct());
        Assert.AreEqual(ModelOf(ensemble).Parse(Fox)[0].Tree, trees[0].Tree);
        Assert.IsTrue(trees.Zip(trees.Skip(1)).All(pair => pair.First.Score >= pair.Second.Score));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Parse_Constraints_AreObeyedOrLeaveNoTree(bool ensemble)
    {
        var tree = ModelOf(ensemble).Parse(Fox with { Required = [new(1, 4, "obj")], Forbidden = [new(0, 1)] })[0].Tree;

        Assert.Contains(new Constituent("obj", 1, 4), tree.Constituents);
        Assert.IsFalse(tree.Constituents.Any(phrase => phrase is { Start: 0, End: 1 }));
        Assert.IsEmpty(ModelOf(ensemble).Parse(Fox with { Required = [new(0, 3), new(3, 6)] }));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(150)]
    public void Parse_UnknownWords_GivesASingleRootedTree(int length)
    {
        var parse =
            ModelOf(ensemble: true).Parse(new([.. Enumerable.Range(0, length).Select(word => $"{(char)('α' + word)}")]))[0];

        Sample.AssertSingleRooted(parse.Tree.Arcs!);
        Assert.HasCount(parse.Tree.Constituents.Count, parse.Confidences.Where(confidence => confidence is >= 0 and <= 1));
    }

    [TestMethod]
    public void Parse_GivenTagsAndMorphology_KeepsThem()
    {
        var sentence = Sample.Words("zib zab") with { Tags = ["NOUN", "NEW"], Features = ["Case=Odd", ""] };

        var tokens = ModelOf(ensemble: false).Parse(sentence)[0].Tree.Tokens;

        CollectionAssert.AreEqual(new Token[] { new("zib", "NOUN", "Case=Odd"), new("zab", "NEW") }, tokens.ToArray());
    }

    [TestMethod]
    public void Analyse_ForPeers_OffersSubtreesAndAttachments()
    {
        var member = ModelOf(ensemble: true).Member;

        var pass = member.Analyse([Fox])[0];

        var likely = pass.Candidates.Where(span => span.Posterior > 0.5f)
            .Select(span => new Constituent(member.Info.Labels.Names[span.Chain], span.Start, span.End));
        CollectionAssert.AreEquivalent(Sample.Trees[1].Constituents.ToArray(), likely.ToArray());
        var rows = pass.Evidence.Features;
        var ofFirstWord = Enumerable.Range(0, rows.Counts[0]).Select(entry => member.Info.Features[rows.Ids[entry]]).ToList();
        Assert.Contains("Relation=det", ofFirstWord);
        Assert.Contains("Head=right", ofFirstWord);
    }

    [TestMethod]
    public void Train_WithExpressions_ParsesAndAdvisesOnTheUsersWords()
    {
        using var folder = new ScratchFolder();
        var list = folder.Write("expressions.txt", "the owl\n");
        var model = Sample.Train(new() { Learner = Learner.MaxMargin, Lists = new(null, list) }, threads: 1);

        var pass = model.Member.Analyse([Fox])[0];

        CollectionAssert.AreEqual(Sample.Trees[1].Arcs!.ToArray(), pass.Trees![0].Tree.Arcs!.ToArray());
        Assert.AreEqual(Fox.Words.Count, pass.Evidence.Tags.Counts.Length);
    }

    [TestMethod]
    public void Load_FirstFormat_StillParses()
    {
        DependencyKind.Register();

        var tree = ModelFile.Load(TestFiles.Fixture("v1-dependency.model")).Parse(Fox)[0].Tree;

        CollectionAssert.AreEqual(Sample.Trees[1].Arcs!.ToArray(), tree.Arcs!.ToArray());
    }

    [TestMethod]
    public void Read_DamagedParsers_RefusesOrParses()
    {
        using var stream = new MemoryStream();
        ((IStoredMember)ModelOf(ensemble: true).Member).Write(new PayloadWriter(stream));
        var payload = stream.ToArray();
        var reader = new PayloadReader(payload);
        Members.Tagging.WordTagger.Read(reader);
        var (tagger, parsed) = (payload[..^reader.BytesLeft], 0);

        new MutationRun(typeof(InvalidDataException)) { Copies = 300 }.Check(new Mutator(payload[tagger.Length..]), damaged =>
        {
            byte[] whole = [.. tagger, .. damaged];
            var member = DependencyMember.Read(new PayloadReader(whole), MemberHeader.None);
            Sample.AssertSingleRooted(member.AnalyseAlone([Fox])[0].Trees![0].Tree.Arcs!);
            parsed++;
        });

        Assert.IsGreaterThan(0, parsed);
    }

    private static Model ModelOf(bool ensemble) => (ensemble ? Sample.Ensemble : Sample.Backward).Value;
}
