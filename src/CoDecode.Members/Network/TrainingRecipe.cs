namespace CoDecode.Members.Network;

/// <summary>The hyperparameters of training, chosen on the development sets of four treebanks.</summary>
internal sealed record TrainingRecipe
{
    public int BatchWords { get; init; } = (int)Knobs.Get("BATCH", 700);

    public float HiddenRate { get; init; } = Knobs.Get("LR", 0.002f);

    public float OutputRate { get; init; } = Knobs.Get("OLR", 0.004f);

    public float EmbeddingRate { get; init; } = Knobs.Get("ELR", 0.02f);

    public float WeightDecay { get; init; } = Knobs.Get("WD", 0.2f);

    public float EmbeddingDecay { get; init; } = Knobs.Get("EWD", 0.1f);

    public float InputDropout { get; init; } = Knobs.Get("DIN", 0.2f);

    public float LayerDropout { get; init; } = Knobs.Get("DL", 0.2f);

    public float RecurrentDropout { get; init; } = Knobs.Get("DR", 0.1f);

    public float SpanDropout { get; init; } = Knobs.Get("DS", 0.1f);

    public float TagWeight { get; init; } = Knobs.Get("TW", 0.5f);

    public float RoleWeight { get; init; } = Knobs.Get("RW", 0.7f);

    /// <summary>A feature seen this often is hidden half of the time.</summary>
    public float RareCount { get; init; } = Knobs.Get("ALPHA", 2f);

    public float FeatureDropout { get; init; } = Knobs.Get("DF", 0.1f);

    public float EvidenceDropout { get; init; } = Knobs.Get("DE", 0.1f);

    /// <summary>The share of sentences that are shown with their gold tags.</summary>
    public float TaggedShare { get; init; } = 0.1f;

    public float BlindShare { get; init; }
}
