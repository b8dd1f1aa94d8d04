using System.Xml;
using System.Xml.Linq;
using static CoDecode.Treebanks.Drawing.SvgPicture;

namespace CoDecode.Treebanks.Drawing;

/// <summary>Draws trees one under another in a single SVG image.</summary>
public static class SvgDrawing
{
    private const int FontSize = 15;
    private const int Margin = 20;

    public static void Write(IEnumerable<Tree> trees, TextWriter output)
    {
        var pictures = trees.Select(Picture).ToList();
        var width = (2 * Margin) + (ColumnWidth * pictures.Select(picture => picture.Columns).DefaultIfEmpty().Max());
        var height = Margin + pictures.Sum(picture => (long)HeightOf(picture));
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
            Groups(pictures));

        using (var writer = XmlWriter.Create(output, new() { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
        {
            image.WriteTo(writer);
        }

        output.Write('\n');
    }

    private static SvgPicture Picture(Tree tree) =>
        tree.Arcs is { } arcs ? ArcPicture.Of(new ArcLayout(tree.Tokens, arcs)) : PhrasePicture.Of(TreeLayout.Of(tree));

    private static int HeightOf(SvgPicture picture) => Ascent + picture.Rise + Descent + Margin;

    private static IEnumerable<XElement> Groups(List<SvgPicture> pictures)
    {
        long top = Margin;
        foreach (var picture in pictures)
        {
            var place = new XAttribute("transform", $"translate({Margin} {top + Ascent + picture.Rise})");
            yield return new XElement(Svg + "g", place, picture.Elements);
            top += HeightOf(picture);
        }
    }
}
