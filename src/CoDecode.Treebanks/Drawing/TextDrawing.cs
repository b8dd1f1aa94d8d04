using System.Text;

namespace CoDecode.Treebanks.Drawing;

/// <summary>Draws a tree from the top down, or its arcs if it has them, with box-drawing characters.</summary>
public static class TextDrawing
{
    /// <summary>Lines times columns. The area grows with the square of a sentence's length.</summary>
    public const int MaxArea = 10_000_000;

    /// <summary>The drawing, with a line feed after every line.</summary>
    /// <exception cref="BadInputException">The drawing would be larger than <see cref="MaxArea"/>.</exception>
    public static string Draw(Tree tree)
    {
        if (tree.Arcs is { } arcs)
        {
            var layout = new ArcLayout(tree.Tokens, arcs);
            CheckArea(ArcText.LineCount(layout), layout.Width);
            return ArcText.Draw(layout);
        }

        var nodes = TreeLayout.Of(tree);
        var root = nodes[0];
        var lineCount = (2 * root.Height) + 1;
        CheckArea(lineCount, root.Width);

        // Pre-order fills every line from left to right.
        var lines = Enumerable.Range(0, lineCount).Select(_ => new Line()).ToArray();
        var stemStart = new Dictionary<LayoutNode, int> { [root] = 0 };
        foreach (var node in nodes)
        {
            var labelLine = 2 * (root.Height - node.Height);
            for (var line = stemStart[node]; line < labelLine; line++)
            {
                lines[line].Put(node.Centre, "│", 1);
            }

            lines[labelLine].Put(node.Centre - node.LabelOverhang, node.Label.Text, node.Label.Width);
            if (node.Children.Count > 0)
            {
                var branches = Branches(node);
                lines[labelLine + 1].Put(node.Children[0].Centre, branches, branches.Length);
                node.Children.ForEach(child => stemStart[child] = labelLine + 2);
            }
        }

        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    private static void CheckArea(int lineCount, int width)
    {
        if ((long)lineCount * width > MaxArea)
        {
            throw new BadInputException($"{lineCount} lines of {width} columns are too large a drawing for text");
        }
    }

    private static string Branches(LayoutNode node)
    {
        if (node.Children.Count == 1)
        {
            return "│";
        }

        var first = node.Children[0].Centre;
        var branches = new char[node.Children[^1].Centre - first + 1];
        Array.Fill(branches, '─');
        node.Children.ForEach(child => branches[child.Centre - first] = '┬');
        branches[0] = '┌';
        branches[^1] = '┐';
        branches[node.Centre - first] = branches[node.Centre - first] == '┬' ? '┼' : '┴';
        return new string(branches);
    }

    private sealed class Line
    {
        private readonly StringBuilder text = new();
        private int columns;

        public void Put(int column, string piece, int width)
        {
            text.Append(' ', column - columns).Append(piece);
            columns = column + width;
        }

        public override string ToString() => text.ToString();
    }
}
