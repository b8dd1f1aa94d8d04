using CoDecode.Treebanks;

namespace CoDecode.Members.Network;

/// <summary>
/// The labels with function tags, such as NP-SBJ, that a network predicts beside its chains even where its trees leave them
/// out. They tell a peer's translator what a phrase does. Output 0 is for a span without one.
/// </summary>
internal sealed class RoleSet(string[] names)
{
    private const int MaxRoles = 63;

    public string[] Names { get; } = names;

    public int Outputs => Names.Length + 1;

    public static RoleSet Learn(IReadOnlyList<Tree> trees, int minCount) => new(
    [
        .. trees.SelectMany(tree => Of(tree).Values).CountBy(role => role).Where(role => role.Value >= minCount)
            .OrderByDescending(role => role.Value).ThenBy(role => role.Key, StringComparer.Ordinal).Take(MaxRoles)
            .Select(role => role.Key),
    ]);

    /// <summary>Gives the spans of a tree their roles.</summary>
    public GoldSpan[] Mark(GoldSpan[] spans, Tree tree)
    {
        var roles = Of(tree);
        return Array.ConvertAll(
            spans, span => span with { Role = 1 + Array.IndexOf(Names, roles.GetValueOrDefault((span.Start, span.End))) });
    }

    /// <summary>For each span, the outermost label that has function tags.</summary>
    private static Dictionary<(int Start, int End), string> Of(Tree tree) => tree.Constituents
        .Where(phrase => FunctionTags.AreIn(phrase.Label))
        .DistinctBy(phrase => (phrase.Start, phrase.End))
        .ToDictionary(phrase => (phrase.Start, phrase.End), phrase => phrase.Label);
}
