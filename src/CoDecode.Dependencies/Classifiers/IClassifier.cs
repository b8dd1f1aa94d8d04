using CoDecode.Dependencies.Transitions;
using CoDecode.Learning;
using CoDecode.Members.Storage;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>Scores a state's moves, and the labels of a reduction, as log probabilities up to a constant.</summary>
internal interface IClassifier
{
    Learner Learner { get; }

    void ScoreMoves(Observation seen, Span<float> scores);

    void ScoreLabels(Observation seen, Move move, Span<float> scores);

    /// <summary>Hides a random part of a state from the calls that follow. Only training does this.</summary>
    void Blur(Observation seen, ref SeededRandom random);

    /// <summary>Learns from the scores just given, in which impossible choices are marked. It overwrites them.</summary>
    /// <param name="seen">The state.</param>
    /// <param name="move">The move whose labels were scored, or null if the moves were.</param>
    /// <param name="scores">The scores.</param>
    /// <param name="right">The right move or label.</param>
    /// <param name="pace">The share of the full learning rate.</param>
    void Learn(Observation seen, Move? move, Span<float> scores, int right, float pace);

    /// <summary>Ends the learning from a state.</summary>
    void Finish(Observation seen, float pace);

    void Write(PayloadWriter writer);
}

/// <summary>A state's features, with the scratch space of the classifier that looks at them.</summary>
internal sealed class Observation
{
    public const int MoveWidth = Matrix.Lanes;

    /// <summary>Odd hashes; 0 stands for a hidden feature.</summary>
    public uint[] Features { get; } = new uint[StateFeatures.Limit];

    public int Count { get; set; }

    /// <summary>The rows of weights that the features select.</summary>
    public RowList Rows { get; } = new((StateFeatures.MoveCore * StateFeatures.MoveCore) + StateFeatures.Limit);

    /// <summary>The hidden units that are active, as rows of the output weights.</summary>
    public RowList Units { get; } = new(MaxEntClassifier.MaxHidden + 1);

    public float[] Hidden { get; } = new float[MaxEntClassifier.MaxHidden];

    public float[] HiddenGradient { get; } = new float[MaxEntClassifier.MaxHidden];

    /// <summary>Whether <see cref="Units"/> belongs to these features.</summary>
    public bool IsEncoded { get; set; }

    public void Hide(float share, ref SeededRandom random)
    {
        foreach (ref var feature in Features.AsSpan(0, Count))
        {
            feature = random.NextFloat() < share ? 0 : feature;
        }
    }
}
