namespace CoDecode.Members.Collins;

/// <summary>How much of the search one attempt keeps.</summary>
/// <param name="Width">How far, in natural logarithms, an item's merit may be behind the best of its span.</param>
/// <param name="CoverWidth">How far it may be behind the best row of shorter items over the same words.</param>
/// <param name="Items">The most items of each phase that a span keeps.</param>
/// <param name="TagRatio">The least probability of a word's tag, relative to its best.</param>
internal readonly record struct Pruning(float Width, float CoverWidth, int Items, float TagRatio)
{
    public const int Attempts = 3;

    /// <summary>Beyond this length spans keep fewer items, which offsets most of the cubic growth in work.</summary>
    private const int LongSentence = 60;

    public static Pruning For(int attempt, int words) => new(
        6.5f + (3 * attempt),
        attempt == Attempts - 1 ? float.PositiveInfinity : 20 + (10 * attempt),
        Math.Max(3 + attempt, (14 << attempt) * LongSentence / Math.Max(words, LongSentence)),
        0.01f / MathF.Pow(30, attempt));
}
