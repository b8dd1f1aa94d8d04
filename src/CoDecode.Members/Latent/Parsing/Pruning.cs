namespace CoDecode.Members.Latent.Parsing;

/// <summary>What one attempt at a sentence leaves out.</summary>
/// <param name="Tags">Tags with less than this share of the best tag's probability.</param>
/// <param name="Unsplit">Anchored rules with a lower posterior in the unsplit grammar.</param>
/// <param name="Split">The same in each finer grammar.</param>
internal readonly record struct Pruning(float Tags, float Unsplit, float Split)
{
    public static Pruning[] ByAttempt { get; } =
    [
        new(Tags: 3e-3f, Unsplit: 5e-5f, Split: 1e-4f),
        new(Tags: 1e-5f, Unsplit: 1e-6f, Split: 1e-7f),
        new(Tags: 0, Unsplit: 1e-8f, Split: 0),
    ];
}
