using System.Runtime.CompilerServices;

namespace CoDecode.Dependencies.Transitions;

internal enum Move
{
    Shift,

    /// <summary>The second subtree of the stack becomes a dependent of the top one.</summary>
    LeftArc,

    /// <summary>The top subtree becomes a dependent of the second.</summary>
    RightArc,

    /// <summary>The only subtree, which covers the sentence, becomes the root.</summary>
    Root,
}

/// <summary>A head's dependents on one side. Labels count from 1 here, so that 0 means none.</summary>
internal readonly record struct Side(int Count, int Outermost, int Label, int PreviousLabel, uint LabelSet)
{
    public Side With(int word, int label) => new(Count + 1, word, label + 1, Label, LabelSet | (1u << (label % 31)));
}

/// <summary>A parser state, told by the subtree on top of its stack. Words count from 1, and 0 is no word.</summary>
internal struct State
{
    /// <summary>The state whose top subtree is the second of this one.</summary>
    public int Below;

    /// <summary>The subtree covers the words after <see cref="Start"/> up to <see cref="End"/>; the queue has the rest.</summary>
    public int Head, Start, End;

    public Side Left, Right;

    /// <summary>The state before, and the action that led here.</summary>
    public int Previous, Label;

    public Move Move;

    public int Steps;

    /// <summary>The log probability of all actions so far.</summary>
    public float Score;
}

/// <summary>
/// The states of one sentence. They share their stacks, so an action takes constant time and allocates nothing.
/// </summary>
internal sealed class StateGraph
{
    /// <summary>The state with an empty stack. It lies below itself.</summary>
    public const int Initial = 0;

    private State[] _states = new State[256];
    private int _count;

    public int Words { get; private set; }

    public ref readonly State this[int state] => ref _states[state];

    public void Reset(int words) => (Words, _count) = (words, 1);

    public bool Allows(int state, Move move) => move switch
    {
        Move.Shift => _states[state].End < Words,
        Move.Root => _states[state].End == Words && _states[state].Start == 0,
        _ => _states[state].Start > 0,
    };

    /// <summary>The state whose top subtree a reduction makes a dependent.</summary>
    public int DependentOf(int state, Move move) => move == Move.LeftArc ? _states[state].Below : state;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Apply(int state, Move move, int label, float score)
    {
        if (_count == _states.Length)
        {
            Array.Resize(ref _states, 2 * _count);
        }

        ref readonly var top = ref _states[state];
        ref readonly var second = ref _states[top.Below];
        ref var next = ref _states[_count];
        next = move switch
        {
            Move.Shift => new State { Below = state, Head = top.End + 1, Start = top.End, End = top.End + 1 },
            Move.LeftArc => top with { Below = second.Below, Start = second.Start, Left = top.Left.With(second.Head, label) },
            Move.RightArc => second with { End = top.End, Right = second.Right.With(top.Head, label) },
            _ => top,
        };
        (next.Previous, next.Move, next.Label, next.Steps, next.Score) = (state, move, label, top.Steps + 1, score);
        return _count++;
    }

    /// <summary>Reads the tree off a final state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Derivation Read(int final, ArcLabels labels)
    {
        var (arcs, certainties) = (new MarkedArc[Words], new float[Words]);
        for (var state = final; state != Initial; state = _states[state].Previous)
        {
            ref readonly var after = ref _states[state];
            if (after.Move != Move.Shift)
            {
                ref readonly var dependent = ref _states[DependentOf(after.Previous, after.Move)];
                arcs[dependent.Head - 1] = labels.ToArc(after.Move == Move.Root ? 0 : after.Head, after.Label);
                var building = dependent.Score - _states[dependent.Below].Score;
                certainties[dependent.Head - 1] = MathF.Exp(building + after.Score - _states[after.Previous].Score);
            }
        }

        return new Derivation(arcs, _states[final].Score, certainties);
    }
}

/// <summary>A projective tree as a parser built it.</summary>
/// <param name="Arcs">One for each word.</param>
/// <param name="Score">The log probability of its actions.</param>
/// <param name="Certainties">For each word, the probability of the actions that built and attached its subtree.</param>
internal sealed record Derivation(MarkedArc[] Arcs, float Score, float[] Certainties)
{
    public Derivation Mirror() => new(PseudoProjective.Mirror(Arcs), Score, [.. Enumerable.Reverse(Certainties)]);
}
