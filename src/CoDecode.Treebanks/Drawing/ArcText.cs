using System.Text;

namespace CoDecode.Treebanks.Drawing;

/// <summary>Draws a dependency tree's arcs with box-drawing characters, above its words and tags.</summary>
internal static class ArcText
{
    public static int LineCount(ArcLayout layout) => layout.Height + 3;

    public static string Draw(ArcLayout layout)
    {
        var text = new StringBuilder();
        var byLevel = layout.Arcs.ToLookup(arc => arc.Level);

        // The lines that come down from the levels drawn so far.
        var stems = new char[layout.Width];
        Array.Fill(stems, ' ');
        for (var level = layout.Height; level > 0; level--)
        {
            char[] line = [.. stems];
            foreach (var arc in byLevel[level])
            {
                Bridge(line, Math.Min(arc.From, arc.To), Math.Max(arc.From, arc.To));
                stems[arc.From] = stems[arc.To] = '│';
            }

            AppendLine(text, line, byLevel[level].Select(arc => arc.Relation).OrderBy(relation => relation.Left));
        }

        layout.Arcs.ForEach(arc => stems[arc.To] = '▼');
        AppendLine(text, stems, []);
        Array.Fill(stems, ' ');
        AppendLine(text, stems, layout.Words);
        AppendLine(text, stems, layout.Tags);
        return text.ToString();
    }

    private static void Bridge(char[] line, int left, int right)
    {
        for (var column = left + 1; column < right; column++)
        {
            line[column] = line[column] == ' ' ? '─' : '┼';
        }

        if (left < right)
        {
            (line[left], line[right]) = ('┌', '┐');
        }
    }

    private static void AppendLine(StringBuilder text, char[] background, IEnumerable<PlacedText> labels)
    {
        var column = 0;
        foreach (var (label, left) in labels)
        {
            text.Append(background.AsSpan(column..left)).Append(label.Text);
            column = left + label.Width;
        }

        text.Append(background.AsSpan(column).TrimEnd(' ')).Append('\n');
    }
}
