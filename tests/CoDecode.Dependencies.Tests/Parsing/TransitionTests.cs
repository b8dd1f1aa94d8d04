using CoDecode.Dependencies.Transitions;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Tests.Parsing;

[TestClass]
public sealed class TransitionTests
{
    [TestMethod]
    public void Oracle_Sample_RebuildsEveryTree() => AssertRebuilt(Sample.Trees);

    [TestMethod]
    [DataRow("hu-szeged")]
    [DataRow("en-gum")]
    [DataRow("en-craft")]
    public void Oracle_SharedTreebank_RebuildsEveryTree(string name) =>
        AssertRebuilt(Sample.Read(TestFiles.Shared($"treebanks/{name}/train.conllu")));

    [TestMethod]
    public void Decode_EncodedSample_RestoresCrossingArcs()
    {
        var encoded = Array.ConvertAll(Sample.Trees, tree => PseudoProjective.Encode(tree.Arcs!));

        Assert.AreEqual(3, encoded.Count(arcs => arcs.Any(arc => arc.Marks != PathMarks.None)));
        foreach (var (tree, arcs) in Sample.Trees.Zip(encoded))
        {
            CollectionAssert.AreEqual(tree.Arcs!.ToArray(), PseudoProjective.Decode(arcs));
        }
    }

    [TestMethod]
    public void Decode_EncodedHungarian_RestoresNearlyAllLiftedArcs()
    {
        var (lifted, wrong) = (0, 0);
        foreach (var tree in Sample.Read(TestFiles.Shared("treebanks/hu-szeged/train.conllu")))
        {
            var arcs = PseudoProjective.Encode(tree.Arcs!);
            lifted += arcs.Count(arc => arc.Marks.HasFlag(PathMarks.Lifted));
            wrong += PseudoProjective.Decode(arcs).Zip(tree.Arcs!).Count(pair => pair.First != pair.Second);
        }

        Assert.IsLessThan(lifted / 10, wrong);
    }

    [TestMethod]
    public void Decode_RandomTreesAndMarks_GivesSingleRootedTrees()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            int[] order = [.. Enumerable.Range(1, random.Next(1, 12))];
            random.Shuffle(order);
            var tree = new Arc[order.Length];
            foreach (var (rank, word) in order.Index())
            {
                tree[word - 1] = new Arc(rank == 0 || random.Next(9) == 0 ? 0 : order[random.Next(rank)], "dep");
            }

            var arcs = Array.ConvertAll(PseudoProjective.Encode(tree), arc => arc with { Marks = (PathMarks)random.Next(4) });

            Assert.HasCount(2 * tree.Length, Oracle.Derive(arcs, ArcLabels.Learn([arcs])));
            Sample.AssertSingleRooted(PseudoProjective.Decode(arcs));
        }
    }

    private static void AssertRebuilt(Tree[] trees)
    {
        var encoded = Array.ConvertAll(trees, tree => PseudoProjective.Encode(tree.Arcs!));
        var (labels, graph) = (ArcLabels.Learn(encoded), new StateGraph());
        foreach (var (tree, arcs) in trees.Zip(encoded))
        {
            var isProjective = tree.Constituents.Count == arcs.Length && tree.Arcs!.Count(arc => arc.Head == 0) == 1;
            Arc[] expected = isProjective ? [.. tree.Arcs!] : PseudoProjective.Unmarked(arcs);
            Assert.IsTrue(expected.SequenceEqual(PseudoProjective.Unmarked(Replay(arcs))));
            var backward = PseudoProjective.Mirror(Replay(PseudoProjective.Mirror(arcs)));
            Assert.IsTrue(expected.SequenceEqual(PseudoProjective.Unmarked(backward)));
        }

        MarkedArc[] Replay(MarkedArc[] arcs)
        {
            graph.Reset(arcs.Length);
            var state = StateGraph.Initial;
            foreach (var (move, label) in Oracle.Derive(arcs, labels))
            {
                Assert.IsTrue(graph.Allows(state, move));
                state = graph.Apply(state, move, label, 0);
            }

            return graph.Read(state, labels).Arcs;
        }
    }
}
