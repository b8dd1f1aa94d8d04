using System.Xml.Linq;
using CoDecode.Treebanks.Drawing;

namespace CoDecode.Treebanks.Tests.Drawing;

[TestClass]
public sealed class ArcDrawingTests
{
    [TestMethod]
    public void Draw_NonProjectiveTree_ShowsTheCrossing()
    {
        var tree = DependencyTrees.Create(
            [new("Rain", "N"), new("fell", "V"), new("heavy", "A")], [new(2, "subj"), new(0, "root"), new(1, "mod")]);

        Assert.AreEqual(
            """
                    root
             ┌────────┼─mod─┐
             │┌─subj─┐│     │
             │▼      │▼     ▼
            Rain    fell  heavy
             N       V      A

            """,
            TextDrawing.Draw(tree));
    }

    [TestMethod]
    public void Draw_RandomTrees_LeadsEachHeadToItsDependent()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var tree = RandomTree(random);
            var layout = new ArcLayout(tree.Tokens, tree.Arcs!);
            var lines = TextDrawing.Draw(tree).Split('\n');
            foreach (var (word, arc) in layout.Arcs.Index())
            {
                var (head, relation) = tree.Arcs![word];
                var top = layout.Height - arc.Level;
                Assert.AreEqual('▼', lines[layout.Height][arc.To]);
                Assert.AreEqual(word, WordAt(layout, arc.To));
                Assert.AreEqual(head == 0 ? word : head - 1, WordAt(layout, arc.From));
                var below = lines[(top + 1)..layout.Height];
                Assert.IsTrue(below.All(line => line[arc.From] is '│' or '┼' && line[arc.To] is '│' or '┼'));
                if (head > 0)
                {
                    var bridge = lines[top][Math.Min(arc.From, arc.To)..(Math.Max(arc.From, arc.To) + 1)];
                    Assert.AreEqual($"┌{relation}┐", string.Concat(bridge.Where(c => c is not ('─' or '┼'))));
                }
            }
        }
    }

    [TestMethod]
    public void Write_Dependencies_GivesEveryTextAndAnArrowForEachWord()
    {
        var tree = DependencyTrees.Create([new("R&D", "N"), new("<b>", "V")], [new(2, "subj"), new(0, "root")]);
        using var output = new StringWriter();

        SvgDrawing.Write([tree], output);

        var image = XElement.Parse(output.ToString());
        Assert.AreEqual("subjrootR&D<b>NV", image.Value);
        Assert.AreEqual(4, image.Descendants().Count(element => element.Name.LocalName == "path"));
    }

    /// <summary>The words are all as wide as any number of lines above them, so a column lies within one.</summary>
    private static int WordAt(ArcLayout layout, int column) => layout.Words.FindLastIndex(word => word.Left <= column);

    private static Tree RandomTree(Random random)
    {
        int[] order = [.. Enumerable.Range(0, random.Next(1, 10))];
        random.Shuffle(order);
        var arcs = new Arc[order.Length];
        foreach (var (placed, word) in order.Index())
        {
            var head = placed == 0 || random.Next(8) == 0 ? 0 : order[random.Next(placed)] + 1;
            arcs[word] = new Arc(head, new string((char)('a' + word), random.Next(1, 10)));
        }

        return DependencyTrees.Create([.. order.Select(_ => new Token("wordwordw", "T"))], arcs);
    }
}
