using CoDecode.Dependencies.Ensembles;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Dependencies.Tests.Ensembles;

[TestClass]
public sealed class LearnedVotingTests
{
    private const double Tolerance = 1e-12;

    [TestMethod]
    [DataRow("all", 0, "", "")]
    [DataRow("pos", 0, "N", "")]
    [DataRow("2pos", 0, "V", "")]
    [DataRow("2pos", 2, "", "")]
    [DataRow("pos2pos", 0, "N", "V")]
    [DataRow("poscase", 0, "N", "Acc")]
    [DataRow("poscase", 1, "A", "4")]
    [DataRow("poscase", 2, "V", "")]
    [DataRow("possubpos", 1, "A", "G")]
    [DataRow("relation", 0, "obj", "")]
    [DataRow("dist", 0, "right", "2-3")]
    [DataRow("dist", 1, "left", "1")]
    [DataRow("dist", 2, "root", "")]
    [DataRow("dist", 6, "left", "4-6")]
    [DataRow("dist", 12, "left", "7-10")]
    [DataRow("dist", 13, "left", "11+")]
    public void ValueOf_EachParameter_DescribesTheArc(string parameter, int word, string first, string second)
    {
        var tree = Parses.Of("3/obj/N/Animacy=Inan|Case=Acc 1/amod/A/SubPOS=G|Cas=4 0/root/V/Casey=1 3 3 3 3 3 3 3 3 3 3 3");

        Assert.AreEqual((first, second), RateParameter.Find(parameter)!.ValueOf(tree, word));
    }

    [TestMethod]
    public void TreeOf_FineTag_IsTheSubtype()
    {
        var sentence = new DependencySentence([], [new DependencyRow("1", "dogs", "_", "NOUN", "NNS", "_", 0, "root", "_", "_")]);

        Assert.AreEqual(("NOUN", "NNS"), RateParameter.Find("possubpos")!.ValueOf(RateParameter.TreeOf(sentence), 0));
    }

    [TestMethod]
    public void RatesOf_OneSentence_AreTheSmoothedShares()
    {
        // Overall 3/4 of the heads and 2/4 of the arcs are right; of the three nouns 2 and 1.
        var pos = RateParameter.Find("pos")!;
        var rates = new AccuracyRates([pos]);
        rates.Count(new ParsedGold(Parses.Of("0 1/a 1/a 1/a"), Parses.All("0/r/V 1/a:sub/N 1/b/N 2/a/N")), 1);

        var table = rates.RatesOf(Parses.All("0/r/V 1/a/N 1/a/UNSEEN"), pos);

        CollectionAssert.AreEqual(new Vote[] { new(2.5 / 3, 2.0 / 3), new(3.5 / 5, 2.0 / 5), new(0.75, 0.5) }, table[0]);
        Assert.AreEqual(0.49, AccuracyRates.Weigh([table], labelled: false, exponent: 2)(0, 1).Head, Tolerance);
        Assert.AreEqual(0.16, AccuracyRates.Weigh([table], labelled: false, exponent: 2)(0, 1).Relation, Tolerance);
        Assert.AreEqual(0.32, AccuracyRates.Weigh([table, table], labelled: true, exponent: 2)(0, 1).Head, Tolerance);
    }

    [TestMethod]
    public void Weigh_Groups_BackOffFromTheSplitToTheGroupToItsSize()
    {
        var groups = new GroupReliability();
        groups.Count(new ParsedGold(Parses.Of("0 1 1 1"), Parses.All("0 1 1 1", "0 1 1 2", "0 1 1 2")), 1);

        var seen = groups.Weigh(Parses.All("0 1 1 1", "0 1 1 2", "0 1 1 2"), labelled: false);
        var unseen = groups.Weigh(Parses.All("0 1 1 1", "0 1 1 2", "0 1 1 3"), labelled: false);

        // The first parser alone has (1 + 2/3) / 3 = 5/9, and the other two together (0 + 4/3) / 3 = 4/9.
        Assert.AreEqual((1 + 10.0 / 9) / 3, seen(0, 3).Head, Tolerance);
        Assert.AreEqual(8.0 / 9 / 3, seen(1, 3).Head + seen(2, 3).Head, Tolerance);
        Assert.AreEqual(5.0 / 9, unseen(0, 3).Head, Tolerance);
        Assert.AreEqual(1.0 / 3, unseen(1, 3).Head, Tolerance);
    }

    [TestMethod]
    [DataRow(false, "0 1 2/b")]
    [DataRow(true, "0 1 1/a")]
    public void ByGroups_HeadSharedWithoutItsRelation_CountsOnlyUnlabelled(bool labelled, string expected)
    {
        var voting = LearnedVoting.ByGroups([new ParsedGold(Parses.Of("0"), Parses.All("0", "0", "0"))], labelled);

        Assert.AreEqual(expected, Parses.Show(voting.Combine(Parses.All("0 1 1/a", "0 1 2/b", "0 1 2/c"))));
    }

    [TestMethod]
    public void ByRates_EachParserKnowsOneTag_ChoosesThatParameter()
    {
        ParsedGold[] sentences =
        [
            new(Parses.Of("0 1 1"), Parses.All("0 1 1/r/N", "0 1 2/r/N")),
            new(Parses.Of("0 1 2"), Parses.All("0 1 1/r/A", "0 1 2/r/A")),
        ];

        var voting = LearnedVoting.ByRates([.. Enumerable.Repeat(sentences, 5).SelectMany(pair => pair)], null, null, null);

        Assert.AreEqual(("pos", 100.0), (voting.Chosen.Parameters.Single().Name, voting.Uas));
        Assert.IsTrue(sentences.All(sentence => voting.Combine(sentence.Parses).Arcs!.SequenceEqual(sentence.Gold.Arcs!)));
    }

    [TestMethod]
    public void ByRates_OneParserOutdoesTwo_ChoosesTheLeastExponentThatLetsItWin()
    {
        // The two have the rate 3/4, and 2 * (3/4)^n falls below 1 at n = 3.
        var sentence = new ParsedGold(Parses.Of("0 1 1 1"), Parses.All("0 1 1 2", "0 1 1 2", "0 1 1 1"));

        var voting = LearnedVoting.ByRates([sentence, sentence], [RateParameter.Find("all")!], false, null);

        Assert.AreEqual(3, voting.Chosen.Exponent);
    }

    [TestMethod]
    public void ByGroups_LoneSentence_IsNotValidatedOnItself()
    {
        var sentence = new ParsedGold(Parses.Of("0 1 1 1"), Parses.All("0 1 1 2", "0 1 1 2", "0 1 1 1"));

        var voting = LearnedVoting.ByGroups([sentence], null);

        Assert.AreEqual(75, voting.Uas);
        Assert.AreEqual("0 1 1 1", Parses.Show(voting.Combine(sentence.Parses)));
    }
}
