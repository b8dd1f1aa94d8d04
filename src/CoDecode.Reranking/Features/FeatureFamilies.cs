namespace CoDecode.Reranking.Features;

/// <summary>What a reranker may look at, beyond the list's own scores. The numbers are stored in its file.</summary>
[Flags]
public enum FeatureFamilies
{
    None = 0,
    CharniakJohnson = 1,
    Collins = 2,
    Morphology = 4,
    Dependency = 8,
    Brown = 16,
    Network = 32,
    All = CharniakJohnson | Collins | Morphology | Dependency | Brown | Network,
}

public static class FamilyNames
{
    public static IReadOnlyList<(string Name, FeatureFamilies Family)> All { get; } =
    [
        ("charniak-johnson", FeatureFamilies.CharniakJohnson),
        ("collins", FeatureFamilies.Collins),
        ("morphology", FeatureFamilies.Morphology),
        ("dependency", FeatureFamilies.Dependency),
        ("brown", FeatureFamilies.Brown),
        ("network", FeatureFamilies.Network),
    ];

    public static string Of(FeatureFamilies families) => families == FeatureFamilies.None
        ? "none"
        : string.Join(", ", All.Where(each => families.HasFlag(each.Family)).Select(each => each.Name));
}
