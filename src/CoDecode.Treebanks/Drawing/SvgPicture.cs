using System.Xml.Linq;

namespace CoDecode.Treebanks.Drawing;

/// <summary>One tree of an SVG image. The baseline of its lowest line of text is at 0.</summary>
/// <param name="Columns">Its width in terminal columns.</param>
/// <param name="Rise">How far the baseline of its highest text lies above that, in pixels.</param>
/// <param name="Elements">Its lines and texts, made as they are written.</param>
internal sealed record SvgPicture(int Columns, int Rise, IEnumerable<XElement> Elements)
{
    public const int ColumnWidth = 10;
    public const string LabelColour = "#1a4f9c";
    public const string TagColour = "#26703a";
    public const string WordColour = "#000";
    public const string LineColour = "#777";

    // Lines stop this far above and below a label's baseline.
    public const int Ascent = 15;
    public const int Descent = 6;

    public static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static int MiddleOf(int column) => (column * ColumnWidth) + (ColumnWidth / 2);

    public static XElement Lines(string path) =>
        new(Svg + "path", new XAttribute("d", path), new XAttribute("fill", "none"), new XAttribute("stroke", LineColour));

    public static XElement Text(DisplayText text, int x, int y, string colour) =>
        new(Svg + "text", new XAttribute("x", x), new XAttribute("y", y), new XAttribute("fill", colour), text.Text);
}
