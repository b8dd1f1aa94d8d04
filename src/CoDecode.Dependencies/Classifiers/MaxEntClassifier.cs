using System.Runtime.CompilerServices;
using CoDecode.Dependencies.Transitions;
using CoDecode.Learning;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>
/// Maximum entropy over one hidden layer of rectified units, which finds the combinations of features that would otherwise
/// have to be listed. It learns by stochastic gradient ascent with dropout.
/// </summary>
internal sealed class MaxEntClassifier : IClassifier
{
    public const int MaxHidden = 128;

    public const float InputRate = 0.02f, FeatureDropout = 0.25f, UnitDropout = 0.3f, OutputRate = 0.005f;

    private readonly Lexicon _features;
    private readonly int _hidden, _labelWidth;

    /// <summary>A row of hidden units for each feature.</summary>
    private readonly Matrix _input;

    /// <summary>A row for each hidden unit and one of biases: the moves, the labels of left arcs, and the other labels.</summary>
    private readonly Matrix _output;

    public MaxEntClassifier(ulong[] features, int hidden, int labelWidth, SeededRandom random)
        : this(features, hidden, labelWidth, RoundedWeights.Allocate)
    {
        random.Fill(_input.Values, 0.02f);
        random.Fill(_output.Values, 0.1f);
    }

    private MaxEntClassifier(ulong[] features, int hidden, int labelWidth, Func<long, Matrix> table)
    {
        (_features, _hidden, _labelWidth) = (new Lexicon(features, features.Length), hidden, labelWidth);
        _input = table((long)features.Length * hidden);
        _output = table((hidden + 1L) * OutputWidth);
    }

    public Learner Learner => Learner.MaxEnt;

    internal Matrix[] Weights => [_input, _output];

    private int OutputWidth => Observation.MoveWidth + (2 * _labelWidth);

    public static MaxEntClassifier Read(PayloadReader reader, int labelWidth)
    {
        var (features, hidden) = (Array.ConvertAll(reader.Array<uint>().ToArray(), key => (ulong)key), reader.Int());
        PayloadReader.Require(
            hidden is > 0 and <= MaxHidden && hidden % Matrix.Lanes == 0, "its hidden layer has an impossible size");
        return new(features, hidden, labelWidth, weights => RoundedWeights.Read(reader, weights));
    }

    public void Write(PayloadWriter writer)
    {
        writer.Array<uint>(Array.ConvertAll(_features.Keys, key => (uint)key));
        writer.Int(_hidden);
        Array.ForEach(Weights, writer.RoundedMatrix);
    }

    public void ScoreMoves(Observation seen, Span<float> scores) => Score(seen, null, scores);

    public void ScoreLabels(Observation seen, Move move, Span<float> scores) => Score(seen, move, scores);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blur(Observation seen, ref SeededRandom random)
    {
        seen.Hide(FeatureDropout, ref random);
        SumFeatures(seen, 1 / (1 - FeatureDropout));
        foreach (ref var unit in seen.Hidden.AsSpan(0, _hidden))
        {
            unit = random.NextFloat() < UnitDropout ? 0 : unit / (1 - UnitDropout);
        }

        Rectify(seen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Observation seen, Move? move, Span<float> scores, int right, float pace)
    {
        // Most decisions are soon certain, and teach nothing.
        const float Certain = 1e-3f;
        Choices.ToGradient(scores, right);
        if (scores[right] < Certain)
        {
            return;
        }

        var weights = Outputs(move);
        foreach (var start in seen.Units.Starts.AsSpan(0, seen.Units.Count - 1))
        {
            seen.HiddenGradient[start / OutputWidth] += RowList.Dot(scores, weights[start..]);
        }

        seen.Units.Update(weights, scores, OutputRate * pace);
    }

    public void Finish(Observation seen, float pace)
    {
        var gradient = seen.HiddenGradient.AsSpan(0, _hidden);
        if (gradient.ContainsAnyExcept(0))
        {
            seen.Rows.Update(_input.Values, gradient, InputRate * pace);
            gradient.Clear();
        }
    }

    private Span<float> Outputs(Move? move) =>
        _output.Values[(move is null ? 0 : Observation.MoveWidth + (move == Move.LeftArc ? 0 : _labelWidth))..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(Observation seen, Move? move, Span<float> scores)
    {
        if (!seen.IsEncoded)
        {
            SumFeatures(seen, 1);
            Rectify(seen);
        }

        seen.Units.Sum(Outputs(move), scores);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumFeatures(Observation seen, float factor)
    {
        seen.Rows.Count = 0;
        foreach (var feature in seen.Features.AsSpan(0, seen.Count))
        {
            if (_features.Find(feature) is >= 0 and var row)
            {
                seen.Rows.Add(row * _hidden, factor);
            }
        }

        seen.Rows.Sum(_input.Values, seen.Hidden.AsSpan(0, _hidden));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rectify(Observation seen)
    {
        // Every unit is written and only active ones are counted, because a branch here could not be predicted.
        var (units, count, width) = (seen.Units, 0, OutputWidth);
        for (var unit = 0; unit < _hidden; unit++)
        {
            (units.Starts[count], units.Factors[count]) = (unit * width, seen.Hidden[unit]);
            count += seen.Hidden[unit] > 0 ? 1 : 0;
        }

        units.Count = count;
        units.Add(_hidden * width, 1);
        seen.IsEncoded = true;
    }
}
