using System.Xml.Linq;
using static CoDecode.Treebanks.Drawing.SvgPicture;

namespace CoDecode.Treebanks.Drawing;

/// <summary>Draws a constituency tree in SVG, from the top down.</summary>
internal static class PhrasePicture
{
    private const int LevelHeight = 46;

    public static SvgPicture Of(List<LayoutNode> nodes) => new(nodes[0].Width, nodes[0].Height * LevelHeight, Elements(nodes));

    private static IEnumerable<XElement> Elements(List<LayoutNode> nodes)
    {
        yield return Lines(string.Concat(nodes.SelectMany(node => node.Children, Edge)));
        foreach (var node in nodes)
        {
            var colour = node.Kind switch { NodeKind.Phrase => LabelColour, NodeKind.Tag => TagColour, _ => WordColour };
            yield return Text(node.Label, X(node), Y(node), colour);
        }
    }

    /// <summary>Slants down one level and then drops, so that it stays out of its siblings' strips.</summary>
    private static string Edge(LayoutNode parent, LayoutNode child) =>
        $"M{X(parent)} {Y(parent) + Descent}L{X(child)} {Y(parent) + LevelHeight - Ascent}V{Y(child) - Ascent}";

    private static int X(LayoutNode node) => MiddleOf(node.Centre);

    private static int Y(LayoutNode node) => -node.Height * LevelHeight;
}
