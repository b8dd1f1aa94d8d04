using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Dependencies.Transitions;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>Turns a classifier's scores into log probabilities of the choices that a state has.</summary>
internal static class Choices
{
    public const float Impossible = float.NegativeInfinity;

    /// <summary>A choice this far below the best adds nothing that matters to the sum.</summary>
    private const float Negligible = -12;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepMoves(Span<float> scores, StateGraph graph, int state)
    {
        var isForced = !graph.Allows(state, Move.LeftArc);
        for (var move = Move.Shift; move <= Move.Root; move++)
        {
            scores[(int)move] = !graph.Allows(state, move) ? Impossible : isForced ? 0 : scores[(int)move];
        }

        scores[((int)Move.Root + 1)..].Fill(Impossible);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepLabels(Span<float> scores, ArcLabels labels, Move move)
    {
        var all = labels.All;
        for (var label = 0; label < scores.Length; label++)
        {
            if (label >= all.Length || all[label].IsRoot != (move == Move.Root))
            {
                scores[label] = Impossible;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Max(ReadOnlySpan<float> scores)
    {
        var lanes = new Vector<float>(Impossible);
        foreach (var vector in MemoryMarshal.Cast<float, Vector<float>>(scores))
        {
            lanes = Vector.MaxNative(lanes, vector);
        }

        var best = Impossible;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            best = float.MaxNative(best, lanes[lane]);
        }

        foreach (var score in scores[^(scores.Length % Vector<float>.Count)..])
        {
            best = float.MaxNative(best, score);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normalise(Span<float> scores)
    {
        var (best, sum) = (Max(scores), 0f);
        foreach (ref var score in scores)
        {
            score -= best;
            sum += score > Negligible ? MathF.Exp(score) : 0;
        }

        var total = MathF.Log(sum);
        foreach (ref var score in scores)
        {
            score -= total;
        }
    }

    /// <summary>Turns scores into the direction in which they make the right choice likelier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToGradient(Span<float> scores, int right)
    {
        Normalise(scores);
        foreach (ref var score in scores)
        {
            score = score > Negligible ? -MathF.Exp(score) : 0;
        }

        scores[right] += 1;
    }
}
