namespace CoDecode.Treebanks.Heads;

/// <summary>A label or tag taken apart: <c>NP-SBJ</c> has the category <c>NP</c> and the function <c>SBJ</c>.</summary>
internal readonly record struct Symbol(string Text, string Category, string[] Functions)
{
    public bool IsMarkedHead => Array.Exists(Functions, IsHeadMark);

    /// <summary>The first function tag that is no head mark.</summary>
    public string? Function => Array.Find(Functions, function => !IsHeadMark(function));

    public static Symbol Of(string label) => label.AsSpan().IndexOfAny('-', '=') is > 0 and var cut
        ? new Symbol(label, label[..cut], label[cut..].Split(['-', '='], StringSplitOptions.RemoveEmptyEntries))
        : new Symbol(label, label, []);

    private static bool IsHeadMark(string function) => function is "HD" or "H" or "hd";
}
