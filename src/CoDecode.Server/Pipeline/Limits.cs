namespace CoDecode.Server.Pipeline;

/// <summary>The fixed bounds. Between them they keep every message under the 4 MB that a stock gRPC client accepts.</summary>
public static class Limits
{
    /// <summary>The highest value of <see cref="PipelineOptions.MaxWords"/>.</summary>
    public const int Words = 1000;

    /// <summary>The highest value of <see cref="PipelineOptions.BatchWords"/>.</summary>
    public const int BatchWords = 50_000;

    /// <summary>Characters in a sentence, counting its tags, its features and the spaces between words.</summary>
    public const int SentenceCharacters = 50_000;

    public const int BatchCharacters = 500_000;

    public const int IdCharacters = 1000;

    /// <summary>Characters in the label of a required or forbidden span.</summary>
    public const int LabelCharacters = 100;

    public const int KBest = 1000;

    /// <summary>The largest message that a server accepts.</summary>
    public const int MessageBytes = 4 * 1024 * 1024;

    public const int ReplyBytes = 4_000_000;
}
