namespace CoDecode.Treebanks.Heads;

public static class HeadIndices
{
    /// <summary>The tree with its head indices back in the labels, counted over the children that are left.</summary>
    public static Tree Show(Tree tree)
    {
        if (tree.MarkedHeads is not { } marks)
        {
            return tree;
        }

        var locals = LocalTree.AllOf(tree);
        Constituent Show(Constituent phrase, int i) => marks[i] < 0
            ? phrase
            : phrase with { Label = FormattableString.Invariant($"{phrase.Label}-{locals[i + 1].Marked}") };
        return tree with { Constituents = [.. tree.Constituents.Select(Show)] };
    }
}
