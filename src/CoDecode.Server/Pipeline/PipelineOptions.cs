using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>How sentences are admitted, batched and finished. Only a sentence's limits and the stages change a result.</summary>
public sealed record PipelineOptions
{
    /// <summary>Few enough for a batch to stay in the processor's cache.</summary>
    public const int LocalBatchWords = 600;

    /// <summary>Between servers every round costs a message, which more words share.</summary>
    public const int ServerBatchWords = 1000;

    public int MaxWords { get; init; } = 300;

    public int MaxWordCharacters { get; init; } = Limits.SentenceCharacters;

    public int MaxSentenceCharacters { get; init; } = Limits.SentenceCharacters;

    public int MaxKBest { get; init; } = Limits.KBest;

    /// <summary>The words that may wait to be decoded before further calls are refused.</summary>
    public int MaxQueuedWords { get; init; } = 200_000;

    /// <summary>The batches that may be under way at once, computing or waiting for peers. Null suits the threads.</summary>
    public int? MaxBatches { get; init; }

    /// <summary>The words that advance through the lockstep together. A longer sentence is a batch by itself.</summary>
    public int BatchWords { get; init; } = LocalBatchWords;

    /// <summary>How many batches are computed on at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>What the lead's trees go through after decoding, in order. A server that follows runs none.</summary>
    public IReadOnlyList<IListStage> Stages { get; init; } = [];
}
