namespace CoDecode.Treebanks;

/// <summary>One pair of brackets as it stands in a file.</summary>
internal sealed class RawNode(string label, int parent, int line)
{
    public string Label { get; } = label;

    /// <summary>The index of the enclosing node, or -1.</summary>
    public int Parent { get; } = parent;

    public int Line { get; } = line;

    /// <summary>The text directly inside the brackets, joined by single spaces, or null.</summary>
    public string? Text { get; set; }

    /// <summary>The index of the first node after this one's descendants.</summary>
    public int End { get; set; }
}

/// <summary>A tree before any dialect is applied, or the reason why the brackets at a line make none.</summary>
/// <param name="Nodes">The nodes in pre-order.</param>
/// <param name="Line">The line on which the tree starts.</param>
/// <param name="Fault">What is wrong, or null.</param>
internal sealed record RawTree(IReadOnlyList<RawNode> Nodes, int Line, string? Fault = null)
{
    public static RawTree Malformed(int line, string fault) => new([], line, fault);

    /// <summary>Whether a label can only be the wrapper around a whole tree.</summary>
    public static bool IsRootLabel(ReadOnlySpan<char> label) => label is "" or "ROOT" or "TOP" or "VROOT";
}
