namespace CoDecode.Treebanks.Drawing;

/// <summary>Places a tree with its words on one line. Siblings get strips that do not overlap, so nothing collides.</summary>
internal static class TreeLayout
{
    private const int Gap = 1;

    /// <summary>The placed nodes in pre-order: the root is first, and nodes of one height run from left to right.</summary>
    public static List<LayoutNode> Of(Tree tree)
    {
        var nodes = Link(tree);
        for (var i = nodes.Count - 1; i >= 0; i--)
        {
            PlaceChildren(nodes[i]);
        }

        foreach (var parent in nodes)
        {
            foreach (var child in parent.Children)
            {
                child.Left += parent.Left;
            }
        }

        return nodes;
    }

    private static List<LayoutNode> Link(Tree tree)
    {
        List<LayoutNode> nodes = [new(NodeKind.Phrase, Tree.RootLabel)];
        var open = new Stack<(LayoutNode Node, int End)>([(nodes[0], tree.Tokens.Count)]);
        var next = 0;
        for (var position = 0; position < tree.Tokens.Count; position++)
        {
            while (open.Peek().End <= position)
            {
                open.Pop();
            }

            for (; next < tree.Constituents.Count && tree.Constituents[next].Start == position; next++)
            {
                var phrase = tree.Constituents[next];
                open.Push((Add(open.Peek().Node, NodeKind.Phrase, phrase.Label), phrase.End));
            }

            var token = tree.Tokens[position];
            Add(Add(open.Peek().Node, NodeKind.Tag, token.Tag), NodeKind.Word, token.Word);
        }

        return nodes;

        LayoutNode Add(LayoutNode parent, NodeKind kind, string label)
        {
            var node = new LayoutNode(kind, label);
            parent.Children.Add(node);
            nodes.Add(node);
            return node;
        }
    }

    /// <summary>Sizes a node whose children are sized, and places them relative to its own left edge.</summary>
    private static void PlaceChildren(LayoutNode node)
    {
        var end = -Gap;
        foreach (var child in node.Children)
        {
            child.Left = end + Gap;
            end = child.Left + child.Width;
            node.Height = Math.Max(node.Height, child.Height + 1);
        }

        var anchor = node.Children.Count == 0 ? 0 : Middle(node.Children);
        var margin = Math.Max(0, node.LabelOverhang - anchor);
        foreach (var child in node.Children)
        {
            child.Left += margin;
        }

        node.Anchor = anchor + margin;
        node.Width = Math.Max(end + margin, node.Anchor - node.LabelOverhang + node.Label.Width);
    }

    /// <summary>Halfway between the outer children, or straight above an inner child that is next to that point.</summary>
    private static int Middle(List<LayoutNode> children)
    {
        var middle = (children[0].Centre + children[^1].Centre) / 2;
        return children.Skip(1).SkipLast(1).FirstOrDefault(child => Math.Abs(child.Centre - middle) <= 1)?.Centre ?? middle;
    }
}
