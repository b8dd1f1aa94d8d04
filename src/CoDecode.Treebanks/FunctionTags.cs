namespace CoDecode.Treebanks;

public static class FunctionTags
{
    public static bool AreIn(string label) => label.AsSpan().IndexOfAny('-', '=') > 0;

    /// <summary>The tree with labels such as <c>NP-SBJ</c> cut to <c>NP</c>, as a reader cuts them by default.</summary>
    public static Tree Cut(Tree tree) => tree with
    {
        Constituents =
            [.. tree.Constituents.Select(phrase => phrase with { Label = Labels.Clean(phrase.Label, keepFunctionTags: false) })],
    };
}
