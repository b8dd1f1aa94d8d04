using System.Xml.Linq;
using static CoDecode.Treebanks.Drawing.SvgPicture;

namespace CoDecode.Treebanks.Drawing;

/// <summary>Draws a dependency tree's arcs in SVG, as arrows from head to dependent.</summary>
internal static class ArcPicture
{
    private const int LevelHeight = 24;
    private const int WordBaseline = -20;
    private const int Foot = WordBaseline - Ascent;
    private const int Corner = 6;

    public static SvgPicture Of(ArcLayout layout) => new(layout.Width, Descent - Y(layout.Height), Elements(layout));

    private static IEnumerable<XElement> Elements(ArcLayout layout) => layout.Arcs
        .SelectMany(arc => new[] { Lines(Course(arc)), Tip(arc), Label(arc.Relation, Y(arc.Level) - Descent, LabelColour) })
        .Concat(layout.Words.Select(word => Label(word, WordBaseline, WordColour)))
        .Concat(layout.Tags.Select(tag => Label(tag, 0, TagColour)));

    private static string Course(PlacedArc arc)
    {
        var (from, to, top) = (MiddleOf(arc.From), MiddleOf(arc.To), Y(arc.Level));
        var turn = Math.Sign(to - from) * Corner;
        return from == to
            ? FormattableString.Invariant($"M{to} {top}V{Foot}")
            : FormattableString.Invariant(
                $"M{from} {Foot}V{top + Corner}q0 {-Corner} {turn} {-Corner}H{to - turn}q{turn} 0 {turn} {Corner}V{Foot}");
    }

    private static XElement Tip(PlacedArc arc) => new(
        Svg + "path",
        new XAttribute("d", FormattableString.Invariant($"M{MiddleOf(arc.To)} {Foot + 1}l-4 -9h8z")),
        new XAttribute("fill", LineColour));

    private static XElement Label(PlacedText text, int y, string colour) =>
        Text(text.Label, (text.Left * ColumnWidth) + (text.Label.Width * ColumnWidth / 2), y, colour);

    private static int Y(int level) => Foot - (level * LevelHeight);
}
