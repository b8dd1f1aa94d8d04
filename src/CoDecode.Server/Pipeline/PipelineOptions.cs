namespace CoDecode.Server.Pipeline;

/// <summary>How sentences are admitted and batched. Only <see cref="MaxWords"/> can change a result.</summary>
public sealed record PipelineOptions
{
    public int MaxWords { get; init; } = 300;

    /// <summary>The words that advance through the lockstep together. A longer sentence is a batch by itself.</summary>
    public int BatchWords { get; init; } = 600;

    /// <summary>How many batches are computed on at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}
