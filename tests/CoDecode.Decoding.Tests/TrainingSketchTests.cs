namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class TrainingSketchTests
{
    [TestMethod]
    [DataRow(200, 150, 200, 0.25, 0.0)]
    [DataRow(200, 200, 200, 0.0, 0.0)]
    [DataRow(5000, 1000, 2000, 1.0, 0.0)]
    [DataRow(5000, 4000, 4000, 0.25, 0.05)]
    [DataRow(5000, 5000, 2000, 0.0, 0.0)]
    [DataRow(0, 0, 10, 0.0, 0.0)]
    [DataRow(10, 0, 0, 0.0, 0.0)]
    public void ShareSeen_OverlappingRanges_EstimatesTheOverlap(int trained, int first, int asked, double share, double tolerance)
    {
        var sketch = TrainingSketch.Of(Sentences(0, trained));

        Assert.HasCount(Math.Min(trained, TrainingSketch.Size), sketch);
        Assert.AreEqual(share, TrainingSketch.ShareSeen(sketch, Sentences(first, asked)), tolerance);
    }

    [TestMethod]
    [DataRow("We do n't know -LRB- yet -RRB- where the well - fed owls sleep .", 1)]
    [DataRow("WE DON'T KNOW (YET) WHERE THE WELL-FED OWLS SLEEP", 1)]
    [DataRow("We don't know (yet) where the well-fed cats sleep.", 0)]
    public void ShareSeen_OtherTokenizationOrCase_IsTheSameSentence(string text, double share)
    {
        var sketch = TrainingSketch.Of([Split("We don't know (yet) where the well-fed owls sleep.")]);

        Assert.AreEqual(share, TrainingSketch.ShareSeen(sketch, [Split(text)]));
    }

    [TestMethod]
    public void Of_HeadingsRepeatsAndOrder_MakeNoDifference() => CollectionAssert.AreEqual(
        TrainingSketch.Of(Sentences(0, 30)),
        TrainingSketch.Of([Split("Results"), .. Sentences(0, 30).Reverse(), .. Sentences(5, 9)]));

    // Models store sketches, so the hash can never change. This is FNV-1a's published value for "foobar".
    [TestMethod]
    public void Of_KnownLetters_HashesThemWithFnv1a() =>
        Assert.AreEqual(0xBF9CF968, TrainingSketch.Of([Split("F o o 1 2 3 , b a r . .")]).Single());

    private static Sentence Split(string text) => new(text.Split(' '));

    private static IEnumerable<Sentence> Sentences(int first, int count) => Enumerable.Range(first, count).Select(number =>
        Split($"This is a line we call {string.Concat($"{number}".Select(digit => (char)(digit - '0' + 'a')))} for short ."));
}
