using CoDecode.Treebanks.Scoring;

namespace CoDecode.Treebanks.Tests.Scoring;

[TestClass]
public sealed class BracketCountsTests
{
    [TestMethod]
    public void Of_RepeatedAndMislabelledPhrases_MatchesEachOnce()
    {
        var gold = TreebankReader.Parse("(ROOT (S (NP (N owls)) (VP (V hoot))))");
        var test = TreebankReader.Parse("(ROOT (S (NP (NP (N owls))) (PP (V hoot))))");

        var counts = BracketCounts.Of(gold, test);

        Assert.AreEqual(new BracketCounts(2, 3, 4), counts);
        Assert.AreEqual(50, counts.Precision, 1e-9);
        Assert.AreEqual(200.0 / 3, counts.Recall, 1e-9);
        Assert.AreEqual(400.0 / 7, counts.F1, 1e-9);
    }

    [TestMethod]
    public void F1_NoBrackets_IsZero() => Assert.AreEqual(0, default(BracketCounts).F1);

    [TestMethod]
    [DataRow(3.125, "3.12")]
    [DataRow(96.875, "96.88")]
    [DataRow(2.675, "2.67")]
    [DataRow(100.0, "100.00")]
    public void Format_AtOrNearATie_RoundsAsC(double value, string expected) => Assert.AreEqual(expected, Figures.Format(value));
}
