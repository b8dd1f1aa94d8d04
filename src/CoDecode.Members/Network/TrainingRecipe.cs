namespace CoDecode.Members.Network;

/// <summary>The hyperparameters of training, chosen on the development sets of four treebanks.</summary>
internal sealed record TrainingRecipe
{
    public int BatchWords { get; init; } = (int)Knobs.Get("BATCH", 1000);

    public float HiddenRate { get; init; } = Knobs.Get("LR", 0.003f);

    public float OutputRate { get; init; } = Knobs.Get("OLR", 0.004f);

    public float EmbeddingRate { get; init; } = Knobs.Get("ELR", 0.02f);

    public float WeightDecay { get; init; } = Knobs.Get("WD", 0.2f);

    public float EmbeddingDecay { get; init; } = Knobs.Get("EWD", 0.1f);

    public float InputDropout { get; init; } = Knobs.Get("DIN", 0.3f);

    public float LayerDropout { get; init; } = Knobs.Get("DL", 0.3f);

    public float RecurrentDropout { get; init; } = Knobs.Get("DR", 0.2f);

    public float SpanDropout { get; init; } = Knobs.Get("DS", 0.1f);

    public float TagWeight { get; init; } = Knobs.Get("TW", 1f);

    public float Margin { get; init; } = Knobs.Get("MARGIN", 0f);
}
