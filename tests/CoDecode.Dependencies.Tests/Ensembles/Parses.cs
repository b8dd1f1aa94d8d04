using System.Globalization;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Tests.Ensembles;

internal static class Parses
{
    /// <summary>Each word is <c>HEAD[/RELATION[/TAG[/FEATURES]]]</c>.</summary>
    public static Tree Of(string words)
    {
        var fields = words.Split(' ').Select(word => word.Split('/')).ToArray();
        return DependencyTrees.Create(
            [.. fields.Select(word => new Token("w", word.ElementAtOrDefault(2) ?? "X", word.ElementAtOrDefault(3) ?? ""))],
            [.. fields.Select(word => new Arc(
                int.Parse(word[0], CultureInfo.InvariantCulture), word.ElementAtOrDefault(1) ?? "r"))]);
    }

    public static Tree[] All(params string[] parses) => Array.ConvertAll(parses, Of);

    public static string Show(Tree tree) =>
        string.Join(' ', tree.Arcs!.Select(arc => arc.Relation == "r" ? $"{arc.Head}" : $"{arc.Head}/{arc.Relation}"));
}
