namespace CoDecode.Treebanks.Tests;

[TestClass]
public sealed class DependencyTreesTests
{
    [TestMethod]
    [DataRow(new[] { 2, 3, 0 }, "r3 0-3, r2 0-2, r1 0-1")]
    [DataRow(new[] { 3, 0, 2, 2 }, "r2 0-4, r1 0-1, r4 3-4")]
    [DataRow(new[] { 0, 0 }, "r1 0-1, r2 1-2")]
    public void Create_Heads_GiveAPhraseForEachSubtreeWithoutAGap(int[] heads, string expected)
    {
        var tree = DependencyTrees.Create([.. heads.Select(_ => new Token("w", "T"))], ArcsOf(heads));

        Assert.AreEqual(expected, string.Join(", ", tree.Constituents.Select(p => $"{p.Label} {p.Start}-{p.End}")));
    }

    [TestMethod]
    [DataRow(new[] { 0, 3 }, 1, "the head 3 is not between 0 and 2")]
    [DataRow(new[] { 2, 3, 2, 0 }, 1, "the heads form a cycle")]
    [DataRow(new[] { 1 }, 0, "the heads form a cycle")]
    public void FindFault_NoTree_NamesTheWord(int[] heads, int word, string cause)
    {
        Assert.AreEqual((word, cause), DependencyTrees.FindFault(ArcsOf(heads)));
        Assert.ThrowsExactly<ArgumentException>(() => DependencyTrees.Create(new Token[heads.Length], ArcsOf(heads)));
    }

    private static Arc[] ArcsOf(int[] heads) => [.. heads.Select((head, word) => new Arc(head, $"r{word + 1}"))];
}
