namespace CoDecode.Treebanks.Drawing;

internal enum NodeKind
{
    Phrase,
    Tag,
    Word,
}

/// <summary>A label and its place in a drawing. Horizontal measures are in terminal columns.</summary>
internal sealed class LayoutNode(NodeKind kind, string label)
{
    public NodeKind Kind { get; } = kind;

    public DisplayText Label { get; } = DisplayText.Of(label);

    public List<LayoutNode> Children { get; } = [];

    /// <summary>Levels above the words.</summary>
    public int Height { get; set; }

    /// <summary>The first column of the strip that holds the node and everything under it.</summary>
    public int Left { get; set; }

    public int Width { get; set; }

    /// <summary>The column where the node's lines meet it, counted from <see cref="Left"/>.</summary>
    public int Anchor { get; set; }

    public int Centre => Left + Anchor;

    /// <summary>How many of the label's columns lie left of the anchor.</summary>
    public int LabelOverhang => (Label.Width - 1) / 2;
}
