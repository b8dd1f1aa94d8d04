using CoDecode.Treebanks.Scoring;

namespace CoDecode.Treebanks.Tests.Scoring;

[TestClass]
public sealed class SentenceScorerTests
{
    [TestMethod]
    public void Score_Defaults_IgnoreRootsTracesFunctionTagsMorphologyAndEscapes()
    {
        var score = Scores.Of(
            @"( (S (NP-SBJ=1 (N##Case=nf## a\/b)) (VP (V ran) (NP (-NONE- *T*))) (. .)) )",
            "(ROOT (S (NP (N a/b)) (VP (X ran) (. .))))").Sentences.Single();

        var expected = new SentenceScore(SentenceStatus.Valid, 3) { Brackets = new(2, 3, 3), Words = 3, CorrectTags = 2 };
        Assert.AreEqual(expected, score);
    }

    [TestMethod]
    [DataRow("LABELED 1", "(S (A (N a)) (P .))", "(S (A (N a) (P .)))", 1, 2, 2)]
    [DataRow("DELETE_LABEL P", "(S (A (N a)) (P .))", "(S (A (N a) (P .)))", 2, 2, 2)]
    [DataRow("DELETE_LABEL P", "(S (N a) (A (P .)))", "(S (N a) (P .))", 1, 1, 1)]
    [DataRow("LABELED 0", "(S (A (N a)))", "(X (Y (Z (N a))))", 2, 2, 3)]
    [DataRow("EQ_LABEL A B", "(B (N a))", "(A (N a))", 1, 1, 1)]
    [DataRow("EQ_LABEL A B\nEQ_LABEL B C", "(A (N a))", "(C (N a))", 0, 1, 1)]
    [DataRow("EQ_LABEL A B\nDELETE_LABEL A", "(S (B (N a)))", "(S (A (N a)))", 1, 1, 1)]
    [DataRow("EQ_WORD colour color", "(S (N color))", "(S (N colour))", 1, 1, 1)]
    [DataRow("DELETE_LABEL TOP", "( (S (N a)) )", "(TOP (S (N a)))", 1, 2, 1)]
    [DataRow("DELETE_LABEL Q", "(S (A (N a) (P ')) (N b))", "(S (A (N a) (Q ')) (N b))", 0, 0, 0)]
    [DataRow("DELETE_LABEL Q\nQUOTE_LABEL Q\nQUOTE_LABEL P", "(S (A (N a) (P ')) (N b))", "(S (A (N a) (Q ')) (N b))", 2, 2, 2)]
    public void Score_Parameters_DecideWhatCounts(
        string parameters, string gold, string test, int matched, int inGold, int inTest) =>
        Assert.AreEqual(new BracketCounts(matched, inGold, inTest), Scores.Of(gold, test, parameters).Totals.Brackets);

    [TestMethod]
    public void Score_EquivalentLabels_TallyUnderTheGoldLabel()
    {
        var byLabel = Scores.Of("(S (A (N a)) (N b))", "(S (B (N a)) (B (N b)))", "EQ_LABEL A B").ByLabel;

        Assert.AreEqual((new BracketCounts(1, 1, 1), new BracketCounts(0, 0, 1)), (byLabel["A"], byLabel["B"]));
    }

    [TestMethod]
    public void Score_TreeFarBeyondEvalbsLimits_CountsEveryBracket()
    {
        const int Words = 30_000;
        var right = string.Concat(Enumerable.Repeat("(X (N w) ", Words)) + new string(')', Words);
        var left = string.Concat(Enumerable.Repeat("(X ", Words)) + string.Concat(Enumerable.Repeat("(N w))", Words));

        var score = Scores.Of(right, left).Sentences.Single();

        Assert.AreEqual((new BracketCounts(1, Words, Words), Words - 2), (score.Brackets, score.Crossing));
    }

    [TestMethod]
    public void CountCrossing_RandomTrees_AgreesWithComparingAllPairs()
    {
        var random = new Random(7);
        static bool Crosses(Constituent a, Constituent b) =>
            (a.Start < b.Start && b.Start < a.End && a.End < b.End) || (b.Start < a.Start && a.Start < b.End && b.End < a.End);
        for (var words = 1; words < 40; words++)
        {
            var (gold, test) = (RandomPhrases(random, 0, words), RandomPhrases(random, 0, words));
            Assert.AreEqual(test.Count(a => gold.Any(b => Crosses(a, b))), SentenceScorer.CountCrossing(gold, test, words));
        }
    }

    private static List<Constituent> RandomPhrases(Random random, int start, int end)
    {
        var chain = Enumerable.Repeat(new Constituent("X", start, end), random.Next(3));
        var split = random.Next(start + 1, end);
        return split == end
            ? [.. chain]
            : [.. chain, .. RandomPhrases(random, start, split), .. RandomPhrases(random, split, end)];
    }
}
