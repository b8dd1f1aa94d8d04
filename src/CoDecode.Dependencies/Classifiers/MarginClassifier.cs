using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CoDecode.Dependencies.Transitions;
using CoDecode.Learning;
using CoDecode.Members.Storage;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>
/// A multi-class max-margin classifier of degree 2. In place of a kernel, every pair of core features is hashed to a row of
/// weights. It learns by stochastic descent on the hinge loss, with dropout.
/// </summary>
internal sealed class MarginClassifier : IClassifier
{
    public const int MinBits = 6, MaxBits = 21;

    /// <summary>Rows start at multiples of this. A row of moves is this wide, and rows of labels overlap.</summary>
    private const int Stride = 4;

    /// <summary>The margin is chosen so that the scores serve as log odds.</summary>
    private const float Margin = 3, MoveRate = 0.002f, LabelRate = 0.01f, Dropout = 0.15f;

    private readonly int _bits;
    private readonly Matrix _moves, _labels;

    /// <param name="bits">The table of moves has two to this power rows, and that of labels a quarter as many.</param>
    /// <param name="labelWidth">The width of a row of labels.</param>
    /// <param name="table">Makes a table of so many weights.</param>
    public MarginClassifier(int bits, int labelWidth, Func<long, Matrix> table) =>
        (_bits, _moves, _labels) = (bits, table(Stride << bits), table((Stride << (bits - 2)) + labelWidth));

    public Learner Learner => Learner.MaxMargin;

    public static MarginClassifier Read(PayloadReader reader, int labelWidth)
    {
        var bits = reader.Int();
        PayloadReader.Require(bits is >= MinBits and <= MaxBits, "its table of weights has an impossible size");
        return new(bits, labelWidth, weights => RoundedWeights.Read(reader, weights));
    }

    public void Write(PayloadWriter writer)
    {
        writer.Int(_bits);
        writer.RoundedMatrix(_moves);
        writer.RoundedMatrix(_labels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScoreMoves(Observation seen, Span<float> scores)
    {
        SelectRows(seen, StateFeatures.MoveCore, salt: 1, _bits);
        ReadOnlySpan<float> weights = _moves.Values;
        var sum = Vector128<float>.Zero;
        foreach (var start in seen.Rows.Starts.AsSpan(0, seen.Rows.Count))
        {
            sum += Vector128.Create(weights.Slice(start, Stride));
        }

        sum.CopyTo(scores);
    }

    public void ScoreLabels(Observation seen, Move move, Span<float> scores)
    {
        SelectRows(seen, StateFeatures.LabelCore, Word.Mix((uint)move, 0) | 1, _bits - 2);
        seen.Rows.Factors.AsSpan(0, seen.Rows.Count).Fill(1);
        seen.Rows.Sum(_labels.Values, scores);
    }

    public void Blur(Observation seen, ref SeededRandom random) => seen.Hide(Dropout, ref random);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Observation seen, Move? move, Span<float> scores, int right, float pace)
    {
        var own = scores[right];
        scores[right] = Choices.Impossible;
        var best = Choices.Max(scores);
        if (own - best >= Margin)
        {
            return;
        }

        var (rival, step) = (scores.IndexOf(best), pace * (move is null ? MoveRate : LabelRate));
        var weights = (move is null ? _moves : _labels).Values;
        foreach (var start in seen.Rows.Starts.AsSpan(0, seen.Rows.Count))
        {
            weights[start + right] += step;
            weights[start + rival] -= step;
        }
    }

    public void Finish(Observation seen, float pace)
    {
        // Learn has made the whole update, because no layer lies below the scores.
    }

    /// <summary>The product of two odd hashes is a hash of the pair. A feature's square stands for the feature alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SelectRows(Observation seen, int core, uint salt, int bits)
    {
        var (features, starts, count, shift) = (seen.Features, seen.Rows.Starts, 0, 32 - bits);
        for (var one = 0; one < seen.Count; one++)
        {
            var salted = features[one] * salt;
            foreach (var other in features.AsSpan(one, salted == 0 ? 0 : Math.Max(1, core - one)))
            {
                starts[count] = (int)((salted * other) >> shift) * Stride;
                count += (int)(other & 1);
            }
        }

        seen.Rows.Count = count;
    }
}
