using System.Xml;
using System.Xml.Linq;

namespace CoDecode.Treebanks.Drawing;

/// <summary>Draws trees one under another in a single SVG image.</summary>
public static class SvgDrawing
{
    private const int FontSize = 15;
    private const int ColumnWidth = 10;
    private const int LevelHeight = 46;
    private const int Margin = 20;

    // Lines stop this far above and below a label's baseline.
    private const int Ascent = 15;
    private const int Descent = 6;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Write(IEnumerable<Tree> trees, TextWriter output)
    {
        var layouts = trees.Select(TreeLayout.Of).ToList();
        var width = (2 * Margin) + (ColumnWidth * layouts.Select(nodes => nodes[0].Width).DefaultIfEmpty().Max());
        var height = Margin + layouts.Sum(nodes => (long)HeightOf(nodes[0]));
        var image = new XStreamingElement(
            Svg + "svg",
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", $"0 0 {width} {height}"),
            new XAttribute("font-family", "Menlo, Consolas, 'DejaVu Sans Mono', monospace"),
            new XAttribute("font-size", FontSize),
            new XAttribute("text-anchor", "middle"),
            new XElement(
                Svg + "rect", new XAttribute("width", width), new XAttribute("height", height), new XAttribute("fill", "#fff")),
            Groups(layouts));

        using (var writer = XmlWriter.Create(output, new() { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
        {
            image.WriteTo(writer);
        }

        output.Write('\n');
    }

    private static int HeightOf(LayoutNode root) => Ascent + (root.Height * LevelHeight) + Descent + Margin;

    private static IEnumerable<XElement> Groups(List<List<LayoutNode>> layouts)
    {
        long top = Margin;
        foreach (var nodes in layouts)
        {
            // Inside a group the words' baseline is at 0.
            var baseline = top + Ascent + (nodes[0].Height * LevelHeight);
            yield return new XElement(
                Svg + "g",
                new XAttribute("transform", $"translate({Margin} {baseline})"),
                new XElement(
                    Svg + "path",
                    new XAttribute("d", string.Concat(nodes.SelectMany(node => node.Children, Edge))),
                    new XAttribute("fill", "none"),
                    new XAttribute("stroke", "#777")),
                nodes.Select(Label));
            top += HeightOf(nodes[0]);
        }
    }

    /// <summary>Slants down one level and then drops, so that it stays out of its siblings' strips.</summary>
    private static string Edge(LayoutNode parent, LayoutNode child) =>
        $"M{X(parent)} {Y(parent) + Descent}L{X(child)} {Y(parent) + LevelHeight - Ascent}V{Y(child) - Ascent}";

    private static XElement Label(LayoutNode node) => new(
        Svg + "text",
        new XAttribute("x", X(node)),
        new XAttribute("y", Y(node)),
        new XAttribute("fill", node.Kind switch { NodeKind.Phrase => "#1a4f9c", NodeKind.Tag => "#26703a", _ => "#000" }),
        node.Label.Text);

    private static int X(LayoutNode node) => (node.Centre * ColumnWidth) + (ColumnWidth / 2);

    private static int Y(LayoutNode node) => -node.Height * LevelHeight;
}
