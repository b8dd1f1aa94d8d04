namespace CoDecode.Server.Pipeline;

/// <summary>How sentences are admitted and batched. Only <see cref="MaxWords"/> can change a result.</summary>
public sealed record PipelineOptions
{
    /// <summary>Few enough for a batch to stay in the processor's cache.</summary>
    public const int LocalBatchWords = 600;

    /// <summary>Between servers every round costs a message, which more words share.</summary>
    public const int ServerBatchWords = 1000;

    public int MaxWords { get; init; } = 300;

    /// <summary>The words that advance through the lockstep together. A longer sentence is a batch by itself.</summary>
    public int BatchWords { get; init; } = LocalBatchWords;

    /// <summary>How many batches are computed on at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}
