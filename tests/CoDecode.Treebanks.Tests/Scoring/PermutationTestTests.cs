using CoDecode.Treebanks.Scoring;

namespace CoDecode.Treebanks.Tests.Scoring;

[TestClass]
public sealed class PermutationTestTests
{
    [TestMethod]
    public void PValue_SameSystem_IsOne()
    {
        BracketCounts[] counts = [new(3, 5, 4), new(1, 2, 2)];
        Assert.AreEqual(1, PermutationTest.PValue(counts, counts));
    }

    [TestMethod]
    public void PValue_BetterOnEverySentence_IsTheSmallestEstimate()
    {
        var better = Enumerable.Repeat(new BracketCounts(5, 5, 5), 60).ToArray();
        var worse = Enumerable.Repeat(new BracketCounts(4, 5, 5), 60).ToArray();
        Assert.AreEqual(1.0 / 10_001, PermutationTest.PValue(better, worse));
        Assert.AreEqual(1.0 / 10_001, PermutationTest.PValue(worse, better));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void PValue_FewSentences_AgreesWithAllPermutations(int seed)
    {
        const int Sentences = 10;
        var random = new Random(seed);
        BracketCounts[] Draw(int least) =>
            [.. Enumerable.Range(0, Sentences).Select(_ => new BracketCounts(random.Next(least, 9), 10, random.Next(8, 13)))];
        var (a, b) = (Draw(4), Draw(2));
        double F1(int swapped) => Enumerable.Range(0, Sentences)
            .Aggregate(default(BracketCounts), (sum, i) => sum + ((swapped >> i & 1) == 0 ? a : b)[i]).F1;
        double Gap(int swapped) => Math.Abs(F1(swapped) - F1(~swapped));

        var exact = Enumerable.Range(0, 1 << Sentences).Average(swapped => Gap(swapped) >= Gap(0) - 1e-10 ? 1.0 : 0);

        Assert.AreEqual(exact, PermutationTest.PValue(a, b), 0.015);
    }
}
