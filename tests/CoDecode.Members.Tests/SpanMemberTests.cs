using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class SpanMemberTests
{
    private static IMember Member => Samples.DeepModel.Member;

    [TestMethod]
    public void Analyse_AloneOrInABatch_GivesTheSameBits()
    {
        var sentences = Batches.SentencesOf(Samples.Flat.Take(25));

        foreach (var (sentence, together) in sentences.Zip(Member.Analyse(sentences)))
        {
            var alone = Member.Analyse([sentence])[0];
            CollectionAssert.AreEqual(alone.Candidates, together.Candidates);
            CollectionAssert.AreEqual(alone.Evidence.Tags.Values, together.Evidence.Tags.Values);
        }
    }

    [TestMethod]
    public void AnalyseAlone_WithoutEvidence_GivesTheSameCandidatesAndTags()
    {
        var sentences = Batches.SentencesOf(Samples.Flat.Take(10));

        foreach (var (alone, together) in Member.AnalyseAlone(sentences).Zip(Member.Analyse(sentences)))
        {
            CollectionAssert.AreEqual(together.Candidates, alone.Candidates);
            CollectionAssert.AreEqual(together.Tokens, alone.Tokens);
            Assert.HasCount(alone.Tokens.Length * Member.Info.StateWidth, together.Evidence.States);
        }
    }

    [TestMethod]
    public void Pack_WordStates_RoundToASixtyFourthAndSaturate()
    {
        Matrix states = new(3, 48), unpacked = new(3, 48);
        new SeededRandom(1).Fill(states.Values, 1.5f);

        WordStates.Unpack(WordStates.Pack(states), unpacked);

        CollectionAssert.AreEqual(
            states.Values.ToArray().Select(value => Math.Clamp(MathF.Round(64 * value), -127, 127) / 64).ToArray(),
            unpacked.Values.ToArray());
    }

    [TestMethod]
    public void Analyse_EscapedBracket_IsTheSameWordAndKeepsItsSpelling()
    {
        var passes = Member.Analyse([new Sentence(["the", "(", "dog"]), new Sentence(["the", "-LRB-", "dog"])]);

        CollectionAssert.AreEqual(passes[0].Candidates, passes[1].Candidates);
        Assert.AreEqual(("(", "-LRB-"), (passes[0].Tokens[1].Word, passes[1].Tokens[1].Word));
    }

    [TestMethod]
    public void Analyse_GivenTags_AreKeptAndInformTheParse()
    {
        var plain = new Sentence(["Zork", "blick", "."]);

        var passes = Member.Analyse([plain, plain with { Tags = ["NNS", "VBP", "NEW"] }]);

        CollectionAssert.AreEqual(new[] { "NNS", "VBP", "NEW" }, passes[1].Tokens.Select(token => token.Tag).ToArray());
        CollectionAssert.AreNotEqual(passes[0].Candidates, passes[1].Candidates);
    }

    [TestMethod]
    public void Analyse_Evidence_CountsTheConstituentsAtEachEdge()
    {
        var tree = Samples.Deep[0];

        var evidence = Member.Analyse(Batches.SentencesOf([tree]))[0].Evidence;

        Assert.AreEqual(
            tree.Constituents.Count(c => c.Start == 0), evidence.Starts.Values.Take(evidence.Starts.Counts[0]).Sum(), 0.3);
        Assert.AreEqual(tree.Constituents.Count, evidence.Ends.Values.Sum(), 1.0);
        Assert.AreEqual(tree.Tokens[0].Tag, Member.Info.Tags[evidence.Tags.Ids[0]]);
    }
}
