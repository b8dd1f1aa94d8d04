using CoDecode.Members.Network;
using CoDecode.Members.Span;

namespace CoDecode.Members;

/// <summary>Where training stands. <paramref name="DevF1"/> is that of the last finished epoch.</summary>
/// <param name="Epoch">The current epoch, from 1.</param>
/// <param name="Epochs">The epochs to run.</param>
/// <param name="Done">The share of this epoch that is done.</param>
/// <param name="Loss">The loss per word so far in this epoch.</param>
/// <param name="DevF1">Null before the first evaluation, and without a dev set.</param>
/// <param name="EpochEnded">Whether the epoch has been evaluated and is over.</param>
public sealed record TrainingProgress(int Epoch, int Epochs, double Done, double Loss, double? DevF1, bool EpochEnded);

/// <summary>What a user can choose about training.</summary>
public sealed record TrainingOptions(string Name)
{
    public int Seed { get; init; } = 1;

    /// <summary>Null chooses by the size of the treebank.</summary>
    public int? Epochs { get; init; }

    public NetworkShape Shape { get; init; } = NetworkShape.Medium;

    /// <summary>Whether the member's trees have function tags. It learns from those in the treebank either way.</summary>
    public bool KeepFunctionTags { get; init; }

    /// <summary>A model of any standard to start from. Its shape replaces <see cref="Shape"/>.</summary>
    public Model? Init { get; init; }

    /// <summary>These replace any that <see cref="Init"/> has.</summary>
    public WordVectors? Vectors { get; init; }

    /// <summary>Changes the speed only, never the model.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Where the state is saved between epochs; null saves none.</summary>
    public string? CheckpointPath { get; init; }

    /// <summary>The least time between checkpoints, so that short epochs are not spent writing.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Continues from the checkpoint, which must exist.</summary>
    public bool Resume { get; init; }

    public Action<TrainingProgress>? Progress { get; init; }

    /// <summary>Is told of each stage of training that has no epochs.</summary>
    public Action<string> Note { get; init; } = _ => { };
}
