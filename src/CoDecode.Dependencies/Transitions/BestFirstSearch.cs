using System.Runtime.CompilerServices;
using CoDecode.Dependencies.Classifiers;

namespace CoDecode.Dependencies.Transitions;

/// <summary>The bounds of a search.</summary>
/// <param name="Width">How many states it takes up for each number of actions.</param>
/// <param name="Margin">How far, in log probability, an action may lie below the best of its state.</param>
internal readonly record struct SearchBounds(int Width, float Margin);

/// <summary>
/// Sagae and Tsujii's search: it always continues the likeliest state, so trees come out likeliest first. It holds one thread's
/// scratch space.
/// </summary>
internal sealed class BestFirstSearch(ArcLabels labels)
{
    /// <summary>A reduction waits in the heap without a label, because most are never taken up.</summary>
    private const int Unlabelled = -1;

    private readonly StateGraph _graph = new();
    private readonly Observation _seen = new();
    private readonly PriorityQueue<Step, float> _heap = new();
    private readonly float[] _moveScores = new float[Observation.MoveWidth], _labelScores = new float[labels.Width];
    private IClassifier _classifier = null!;
    private SpanRules? _rules;
    private Word[] _words = [];
    private int[] _taken = [];
    private SearchBounds _bounds;
    private int _observed;

    public void Start(IClassifier classifier, Word[] words, SpanRules? rules, SearchBounds bounds)
    {
        (_classifier, _words, _rules, _bounds, _observed) = (classifier, words, rules, bounds, -1);
        _graph.Reset(words.Length - Word.Padding);
        _taken = new int[2 * _graph.Words];
        _heap.Clear();
        OfferMoves(StateGraph.Initial);
    }

    /// <summary>The next derivation, or null. Several can give the same tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Derivation? Next()
    {
        while (_heap.TryDequeue(out var step, out _))
        {
            ref var taken = ref _taken[_graph[step.State].Steps];
            if (taken == _bounds.Width)
            {
                continue;
            }

            if (step.Label == Unlabelled)
            {
                OfferLabels(step);
                continue;
            }

            taken++;
            var state = _graph.Apply(step.State, step.Move, step.Label, step.Score);
            if (step.Move == Move.Root)
            {
                return _graph.Read(state, labels);
            }

            OfferMoves(state);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferMoves(int state)
    {
        if (_taken[_graph[state].Steps] == _bounds.Width)
        {
            return;
        }

        var scores = _moveScores.AsSpan(0, (int)Move.Root + 1);
        if (_graph.Allows(state, Move.LeftArc))
        {
            _classifier.ScoreMoves(Observe(state), _moveScores);
        }

        Choices.KeepMoves(scores, _graph, state);
        Choices.Normalise(scores);
        for (var move = Move.Shift; _rules is not null && move <= Move.Root; move++)
        {
            if (_graph.Allows(state, move) && !_rules.Allows(_graph, state, move))
            {
                scores[(int)move] = Choices.Impossible;
            }
        }

        var floor = Choices.Max(scores) - _bounds.Margin;
        for (var move = Move.Shift; move <= Move.Root; move++)
        {
            if (scores[(int)move] > floor)
            {
                Offer(new(_graph[state].Score + scores[(int)move], state, move, move == Move.Shift ? 0 : Unlabelled));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferLabels(Step step)
    {
        var scores = _labelScores.AsSpan();
        _classifier.ScoreLabels(Observe(step.State), step.Move, scores);
        Choices.KeepLabels(scores, labels, step.Move);
        Choices.Normalise(scores);
        ref readonly var dependent = ref _graph[_graph.DependentOf(step.State, step.Move)];
        var allowed = _rules?.RelationsOf(dependent.Start, dependent.End);
        for (var label = 0; allowed is not null && label < labels.All.Length; label++)
        {
            scores[label] = allowed[labels.All[label].Relation] ? scores[label] : Choices.Impossible;
        }

        var floor = Choices.Max(scores) - _bounds.Margin;
        for (var label = 0; label < scores.Length; label++)
        {
            if (scores[label] > floor)
            {
                Offer(step with { Score = step.Score + scores[label], Label = label });
            }
        }
    }

    private void Offer(Step step) => _heap.Enqueue(step, -step.Score);

    private Observation Observe(int state)
    {
        if (_observed != state)
        {
            StateFeatures.Extract(_graph, _observed = state, _words, _seen);
        }

        return _seen;
    }

    /// <summary>An action on a state, with the score that it leads to.</summary>
    private readonly record struct Step(float Score, int State, Move Move, int Label);
}
