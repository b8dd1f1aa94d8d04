using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Members.Collins;

/// <summary>A move to a numbered state, and its log-probability.</summary>
internal readonly record struct Step(int State, float Score);

/// <summary>
/// The model as an automaton over numbered states, built as far as one thread's sentences need it. All of it is a cache: no
/// result depends on the numbers or on what was asked before.
/// </summary>
internal sealed class Transitions(CollinsModel model)
{
    private const int AttachmentSlots = 1 << 16;
    private const int MaxEntries = 1 << 20;
    private const int MaxGuesses = 1 << 23;

    private readonly Decisions _decisions = model.Decisions;
    private readonly List<State> _states = [];
    private readonly Dictionary<State, int> _ids = [];
    private readonly Dictionary<State, int[]> _frames = [];
    private readonly Dictionary<State, int[]> _parents = [];
    private readonly Dictionary<long, Range> _stepsOf = [];
    private readonly List<Step> _steps = [];
    private readonly List<float[]?> _guessesByState = [];
    private readonly Dictionary<int, float[]> _guessesByContext = [];
    private readonly (long States, long Words, Step Step)[] _attachments = new (long, long, Step)[AttachmentSlots];

    public ref readonly State this[int state] => ref AsSpan(_states)[state];

    /// <summary>Bounds the memory. It renumbers the states, so it is for between sentences.</summary>
    public void Trim()
    {
        if (_states.Count + _steps.Count > MaxEntries || (long)_guessesByContext.Count * model.Inventory.Stop > MaxGuesses)
        {
            _states.Clear();
            _ids.Clear();
            _stepsOf.Clear();
            _steps.Clear();
            _guessesByState.Clear();
            _guessesByContext.Clear();
            Array.Clear(_attachments);
        }
    }

    public int IdOf(in State state)
    {
        ref var id = ref GetValueRefOrAddDefault(_ids, state, out var exists);
        if (!exists)
        {
            id = _states.Count;
            _states.Add(state);
            _guessesByState.Add(null);
        }

        return id;
    }

    /// <summary>
    /// The moves that take no words: a stop, with the left frame after a right one, or a parent with its right frame.
    /// </summary>
    public ReadOnlySpan<Step> Unary(int id, int word)
    {
        if (!_stepsOf.TryGetValue(Keys.Scramble(id, word), out var range))
        {
            var first = _steps.Count;
            AddSteps(_states[id], word);
            _stepsOf[Keys.Scramble(id, word)] = range = first.._steps.Count;
        }

        return AsSpan(_steps)[range];
    }

    /// <summary>The log-probability of each modifier outcome, whatever the head word.</summary>
    public float[] Guesses(int id) => _guessesByState[id] ??= GuessesIn(_states[id]);

    public Step Attach(int id, int word, int modifierId, int modifierWord, bool isComplement)
    {
        // The 1 tells a used slot from an empty one.
        var (states, words) = (Keys.Pair(id + 1, Inventory.Modifier(modifierId, isComplement)), Keys.Pair(word, modifierWord));
        ref var slot = ref _attachments[Keys.Hash(states, words) & (AttachmentSlots - 1)];
        if (slot.States != states || slot.Words != words)
        {
            var (state, modifier) = (_states[id], _states[modifierId]);
            var score = model.LogProbability(_decisions.Modifier(state, word, Inventory.Modifier(modifier.Symbol, isComplement)))
                + model.LogProbability(_decisions.Tag(state, word, modifier))
                + model.LogProbability(_decisions.Word(state, word, modifier, modifierWord));
            slot = (states, words, new Step(IdOf(model.Inventory.Attach(state, modifier, isComplement)), score));
        }

        return slot.Step;
    }

    private float[] GuessesIn(in State state)
    {
        var table = model[Distribution.Modifier];
        var context = table.Find(_decisions.Modifier(state, Decisions.NoWord, 0).Context);
        if (!_guessesByContext.TryGetValue(context, out var guesses))
        {
            _guessesByContext[context] = guesses = new float[model.Inventory.Stop];
            for (var outcome = 0; outcome < guesses.Length; outcome++)
            {
                guesses[outcome] = MathF.Log(table.Probability(context, outcome, model.Inventory.Symbols.Length));
            }
        }

        return guesses;
    }

    private void AddSteps(State state, int word)
    {
        if (state.Phase == Phase.Complete)
        {
            foreach (var parent in GetValueRefOrAddDefault(_parents, state, out _) ??= [.. model.ParentsOf(state)])
            {
                var side = state.Project(parent, Frames.Empty);
                AddFrames(side, word, model.LogProbability(_decisions.Head(side, word)));
            }
        }
        else if (state.Frame == Frames.Empty)
        {
            var stop = model.LogProbability(_decisions.Modifier(state, word, model.Inventory.Stop));
            if (state.Phase == Phase.Right)
            {
                AddFrames(state.TurnLeft(Frames.Empty), word, stop);
            }
            else
            {
                _steps.Add(new Step(IdOf(state.Finish()), stop));
            }
        }
    }

    private void AddFrames(State side, int word, float score)
    {
        var anyTag = side with { Tag = 0, HasVerb = false };
        foreach (var frame in GetValueRefOrAddDefault(_frames, anyTag, out _) ??= [.. model.FramesOf(side)])
        {
            var framed = side with { Frame = frame };
            _steps.Add(new Step(IdOf(framed), score + model.LogProbability(_decisions.Frame(framed, word))));
        }
    }
}
