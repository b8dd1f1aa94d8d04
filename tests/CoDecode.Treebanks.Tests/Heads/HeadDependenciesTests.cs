using CoDecode.Treebanks.Conllu;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Treebanks.Tests.Heads;

[TestClass]
public sealed class HeadDependenciesTests
{
    private static readonly string[] Labels = ["S", "NP-SBJ", "VP", "CC", ",", "#", "*", "a|b", "\\", "-LRB-", "x-", "=", "N-H"];

    [TestMethod]
    public void Of_RandomTreesWithAwkwardLabels_GivesOneRootThatEveryWordReaches()
    {
        var random = new Random(1);
        string Phrase(int depth) => $"({Labels[random.Next(Labels.Length)]} " + (depth == 0 || random.Next(3) == 0
            ? "w"
            : string.Join(' ', Enumerable.Range(0, random.Next(1, 5)).Select(_ => Phrase(depth - 1)))) + " )";
        Tree[] trees = [.. Enumerable.Range(0, 100).Select(_ => TreebankReader.Parse($"(ROOT {Phrase(3)} {Phrase(1)})"))];

        foreach (var rules in HeadRules.BuiltinNames.Select(HeadRules.Builtin).Append(HeadRules.Induce(trees)))
        {
            foreach (var rows in trees.Select(tree => HeadDependencies.Of(tree, rules, "1").Rows))
            {
                Assert.AreEqual("root", rows.Single(row => row.Head == 0).Deprel);
                Assert.IsTrue(rows.All(row => rows.Aggregate(row.Head, (head, _) => head == 0 ? 0 : rows[head - 1].Head) == 0));
            }
        }
    }

    [TestMethod]
    public void Of_VeryDeepTree_DoesNotRecurse()
    {
        var tree = new Tree([new Token("a", "NN")], [.. Enumerable.Repeat(new Constituent("NP", 0, 1), 50_000)]);

        Assert.AreEqual(0, HeadDependencies.Of(tree, HeadRules.Induce([tree]), "1").Rows.Single().Head);
    }

    [TestMethod]
    public void Write_RangeAndAwkwardText_KeepsTheLayout()
    {
        var range = new DependencyRow("1-2", "a b\tc", "", "_", "_", "_", DependencyRow.NoHead, "_", "_", "_");
        var sentence = new DependencySentence(["#x\ny"], [range]);

        Assert.AreEqual("#x y\n1-2\ta b c\t_\t_\t_\t_\t_\t_\t_\t_\n\n", ConlluWriter.Write(sentence));
        Assert.IsEmpty(sentence.Words);
    }
}
