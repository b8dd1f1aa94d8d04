using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Adapting;

/// <summary>Tells annotation standards apart by their labels and tags, allowing for rare ones that a sample lacks.</summary>
internal static class Standards
{
    /// <summary>The share of the smaller of two inventories that the other must have.</summary>
    private const double MinShared = 0.8;

    /// <summary>The share of a treebank's phrases, and of its words, whose label or tag a model must know.</summary>
    private const double MinKnown = 0.95;

    public static bool IsDependency(string kind) => kind == Dependencies.DependencyKind.Name;

    public static string? FindDifference(MemberInfo one, MemberInfo other) =>
        IsDependency(one.Kind) != IsDependency(other.Kind) ? "one gives dependencies and the other phrases"
        : CompareInventories("labels", BareLabels(one), BareLabels(other)) ?? CompareInventories("tags", one.Tags, other.Tags);

    public static string? FindDifference(MemberInfo model, IReadOnlyList<Tree> trees, bool withFunctionTags)
    {
        var labels = trees.SelectMany(tree => tree.Constituents).Select(phrase => phrase.Label);
        return FindUnknown("label", labels, withFunctionTags ? model.Labels.Names : [.. model.Labels.Names, .. BareLabels(model)])
            ?? FindUnknown("tag", trees.SelectMany(tree => tree.Tokens).Select(token => token.Tag), model.Tags);
    }

    private static string[] BareLabels(MemberInfo model)
    {
        var inventory = new Tree([], [.. model.Labels.Names.Select(label => new Constituent(label, 0, 0))]);
        return [.. FunctionTags.Cut(inventory).Constituents.Select(phrase => phrase.Label).Distinct()];
    }

    private static string? CompareInventories(string what, IReadOnlyList<string> one, IReadOnlyList<string> other)
    {
        var shared = one.Intersect(other).Count();
        return shared < MinShared * Math.Min(one.Count, other.Count)
            ? $"they have {one.Count} and {other.Count} {what}, and share only {shared}"
            : null;
    }

    private static string? FindUnknown(string what, IEnumerable<string> used, IEnumerable<string> known)
    {
        var counts = used.CountBy(name => name).ToList();
        var unknown = counts.ExceptBy(known, pair => pair.Key).ToList();
        return unknown.Sum(pair => pair.Value) > (1 - MinKnown) * counts.Sum(pair => pair.Value)
            ? $"the model lacks common {what}s of the treebank, such as '{unknown.MaxBy(pair => pair.Value).Key}'"
            : null;
    }
}
