using System.Security;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Benchmarks;

/// <summary>Draws F1 over a few categories as SVG, with a line per series and its name at the line's end.</summary>
internal static class LineChart
{
    private const int Width = 680, Height = 340, Left = 56, Right = 500, Top = 44, Bottom = 284;

    private static readonly string[] Colours = ["#5f6b76", "#0b6fb8", "#c2570c"];

    public static void Write(string path, string title, string axis, string[] categories, (string Name, double[] Values)[] series)
    {
        var all = series.SelectMany(line => line.Values).ToList();
        var step = all.Max() - all.Min() > 6 ? 2 : all.Max() - all.Min() > 3 ? 1 : 0.5;
        var (low, high) = (Math.Floor(all.Min() / step) * step, (Math.Floor(all.Max() / step) + 1) * step);
        double X(int index) => Left + ((index + 0.5) * (Right - Left) / categories.Length);
        double Y(double value) => Bottom - ((value - low) / (high - low) * (Bottom - Top));
        var svg = new StringBuilder();
        void Line(string text) => svg.Append(text).Append('\n');
        void Text(double x, double y, string anchor, string text, string colour = "#222") =>
            Line($"""<text x="{x:F0}" y="{y:F0}" text-anchor="{anchor}" fill="{colour}">{SecurityElement.Escape(text)}</text>""");

        Line($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {Height}" width="{Width}">""");
        Line("""<style>text { font: 13px sans-serif }</style>""");
        Line($"""<title>{SecurityElement.Escape(title)}</title><rect width="{Width}" height="{Height}" fill="#fff"/>""");
        Text(Left, 24, "start", title);
        for (var tick = low; tick <= high; tick += step)
        {
            Line($"""<path d="M{Left} {Y(tick):F0}H{Right}" stroke="#ddd"/>""");
            Text(Left - 8, Y(tick) + 4, "end", $"{tick:F1}");
        }

        foreach (var (index, category) in categories.Index())
        {
            Text(X(index), Bottom + 20, "middle", category);
        }

        Text((Left + Right) / 2, Bottom + 44, "middle", axis);
        var labelY = double.MinValue;
        foreach (var (index, (name, values)) in series.Index().OrderByDescending(line => line.Item.Values[^1]))
        {
            var points = string.Join(' ', values.Select((value, i) => $"{X(i):F1},{Y(value):F1}"));
            Line($"""<polyline points="{points}" fill="none" stroke="{Colours[index]}" stroke-width="2"/>""");
            Line(string.Concat(
                values.Select((value, i) => $"""<circle cx="{X(i):F1}" cy="{Y(value):F1}" r="3" fill="{Colours[index]}"/>""")));
            Text(Right + 8, labelY = Math.Max(labelY + 16, Y(values[^1]) + 4), "start", name, Colours[index]);
        }

        Line("</svg>");
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(svg.ToString())));
    }
}
