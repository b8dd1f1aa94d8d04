namespace CoDecode.Members.Network;

/// <summary>The hyperparameters of training, chosen on the development sets of four treebanks.</summary>
internal sealed record TrainingRecipe
{
    public float HiddenRate { get; init; } = Knobs.Get("LR", 0.0025f);

    public float OutputRate { get; init; } = 0.004f;

    public float EmbeddingRate { get; init; } = Knobs.Get("ELR", 0.015f);

    /// <summary>The learning rate falls to zero over this last share of the run.</summary>
    public float CoolDown { get; init; } = 0.8f;

    public float WeightDecay { get; init; } = 0.5f;

    public float EmbeddingDecay { get; init; } = 0.1f;

    public float InputDropout { get; init; } = Knobs.Get("DIN", 0.3f);

    public float LayerDropout { get; init; } = Knobs.Get("DL", 0.3f);

    public float RecurrentDropout { get; init; } = 0.15f;

    public float StateDropout { get; init; } = Knobs.Get("DST", 0.3f);

    public float SpanDropout { get; init; } = 0.1f;

    public float TagWeight { get; init; } = Knobs.Get("TW", 0.5f);

    public float RoleWeight { get; init; } = Knobs.Get("RW", 0.4f);

    /// <summary>A word feature seen this often is hidden half of the time.</summary>
    public float RareCount { get; init; } = 2;

    public float FeatureDropout { get; init; } = Knobs.Get("DF", 0.1f);

    /// <summary>The share of sentences that are shown with their gold tags.</summary>
    public float TaggedShare { get; init; } = 0.1f;

    /// <summary>Larger batches spend less time in the optimiser, but a small treebank needs the steps.</summary>
    public static long BatchWords(long treebankWords) => Math.Clamp(treebankWords / 150, 600, (int)Knobs.Get("BATCH", 1200));
}
