using CoDecode.Dependencies.Ensembles;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Tests.Ensembles;

[TestClass]
public sealed class ChuLiuEdmondsTests
{
    [TestMethod]
    public void Solve_RandomGraphs_MatchesEnumeration()
    {
        var random = new Random(7);
        var (solved, refused) = (0, 0);
        for (var trial = 0; trial < 600; trial++)
        {
            // Few distinct weights make ties common, and sparse graphs often have no tree.
            var (words, density) = (random.Next(1, 7), 0.3 + 0.4 * random.NextDouble());
            WeightedArc[] arcs =
            [
                .. from head in Enumerable.Range(0, words + 1)
                   from dependent in Enumerable.Range(1, words)
                   where random.NextDouble() < density
                   select new WeightedArc(head, dependent, random.Next(-2, 6) / 4.0, random.Next(3)),
            ];
            var trees = Choices(arcs, words).Where(IsTree).Select(Merit).ToList();
            if (trees.Count == 0)
            {
                Assert.ThrowsExactly<ArgumentException>(() => ChuLiuEdmonds.Solve(words, arcs));
                refused++;
                continue;
            }

            var found = Array.ConvertAll(ChuLiuEdmonds.Solve(words, arcs), index => arcs[index]);
            CollectionAssert.AreEqual(Enumerable.Range(1, words).ToArray(), Array.ConvertAll(found, arc => arc.Dependent));
            Assert.IsTrue(IsTree(found));
            Assert.AreEqual(trees.Max(), Merit(found), $"trial {trial}");
            solved++;
        }

        Assert.IsTrue(solved > 300 && refused > 30);
    }

    [TestMethod]
    public void Solve_CyclesNestedAsDeepAsTheSentence_NeedsNoStack()
    {
        const int Words = 50_000;
        List<WeightedArc> arcs = [new(0, Words, 1)];
        for (var word = 1; word < Words; word++)
        {
            arcs.AddRange(new WeightedArc(word, word + 1, 2), new WeightedArc(word + 1, word, 1));
        }

        var heads = ChuLiuEdmonds.Solve(Words, arcs).Select(index => arcs[index].Head);

        Assert.IsTrue(heads.SequenceEqual([.. Enumerable.Range(2, Words - 1), 0]));
    }

    private static IEnumerable<WeightedArc[]> Choices(WeightedArc[] arcs, int words) => words == 0
        ? [[]]
        : Choices(arcs, words - 1).SelectMany(
            _ => arcs.Where(arc => arc.Dependent == words && arc.Head != words), (earlier, arc) => earlier.Append(arc).ToArray());

    private static bool IsTree(WeightedArc[] arcs) =>
        arcs.Count(arc => arc.Head == 0) == 1
        && DependencyTrees.FindFault([.. arcs.Select(arc => new Arc(arc.Head, ""))]) is null;

    private static (double, int) Merit(WeightedArc[] arcs) => (arcs.Sum(arc => arc.Weight), -arcs.Sum(arc => arc.Rank));
}
