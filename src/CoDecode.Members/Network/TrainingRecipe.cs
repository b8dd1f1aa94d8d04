namespace CoDecode.Members.Network;

/// <summary>The hyperparameters of training, chosen on the development sets of four treebanks.</summary>
internal sealed record TrainingRecipe
{
    public float HiddenRate { get; init; } = 0.002f;

    public float OutputRate { get; init; } = 0.004f;

    public float EmbeddingRate { get; init; } = 0.01f;

    /// <summary>The learning rate falls to zero over this last share of the run.</summary>
    public float CoolDown { get; init; } = 0.8f;

    public float WeightDecay { get; init; } = 0.5f;

    public float EmbeddingDecay { get; init; } = 0.1f;

    public float InputDropout { get; init; } = 0.25f;

    public float LayerDropout { get; init; } = 0.25f;

    public float RecurrentDropout { get; init; } = 0.15f;

    public float StateDropout { get; init; } = 0.3f;

    public float SpanDropout { get; init; } = 0.1f;

    /// <summary>Leaves out the losses of phrases.</summary>
    public bool TagsOnly { get; init; }

    public float TagWeight { get; init; } = 0.5f;

    /// <summary>Roles are learned for peers. A larger weight would take capacity from the member's own trees.</summary>
    public float RoleWeight { get; init; } = 0.02f;

    /// <summary>A word feature seen this often is hidden half of the time.</summary>
    public float RareCount { get; init; } = 2;

    public float FeatureDropout { get; init; } = 0.1f;

    /// <summary>The share of sentences that are shown with their gold tags.</summary>
    public float TaggedShare { get; init; } = 0.1f;

    /// <summary>A small treebank is passed over more often, so it gets more dropout.</summary>
    public static TrainingRecipe For(long treebankWords) =>
        treebankWords < 150_000 ? new() { InputDropout = 0.3f, LayerDropout = 0.3f } : new();

    /// <summary>Larger batches spend less time in the optimiser, but a small treebank needs the steps.</summary>
    public static long BatchWords(long treebankWords) => Math.Clamp(treebankWords / 150, 600, 800);
}
