using System.Text.RegularExpressions;

namespace CoDecode.Treebanks;

/// <summary>Takes labels and tags apart.</summary>
internal static partial class Labels
{
    /// <summary>Cuts <c>NP-SBJ=2</c> to <c>NP</c>, or to <c>NP-SBJ</c>. Labels such as <c>-LRB-</c> stay whole.</summary>
    public static string Clean(string label, bool keepFunctionTags)
    {
        label = SplitFeatures(label).Main;
        var cut = label.AsSpan().IndexOfAny('-', '=');
        return cut <= 0 ? label : keepFunctionTags ? WithoutIndices(label) : label[..cut];
    }

    public static string WithoutIndices(string label) => Index().Replace(label, "");

    /// <summary>Makes a token of a word as brackets spell it and a tag that may read <c>tag##features##</c>.</summary>
    public static Token ToToken(string word, string tag)
    {
        var (main, features) = SplitFeatures(tag);
        return new Token(Escaping.UnescapeRoundBrackets(word), main, features);
    }

    private static (string Main, string Features) SplitFeatures(string label)
    {
        var start = label.Length > 4 && label.EndsWith("##", StringComparison.Ordinal)
            ? label.AsSpan(0, label.Length - 2).IndexOf("##", StringComparison.Ordinal)
            : -1;

        // The Penn tag # followed by features starts with three of them.
        start = start == 0 && label.Length > 5 && label[2] == '#' ? 1 : start;
        return start <= 0 ? (label, "") : (label[..start], label[(start + 2)..^2] is not "_" and var features ? features : "");
    }

    [GeneratedRegex("[-=][0-9]+(?=[-=]|$)")]
    private static partial Regex Index();
}
