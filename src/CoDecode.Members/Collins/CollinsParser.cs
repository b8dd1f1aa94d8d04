using CoDecode.Decoding;
using CoDecode.Members.Grammars;
using CoDecode.Members.Tagging;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Members.Collins;

/// <summary>CKY for Model 2, with a beam on each span's inside probabilities times their priors.</summary>
internal sealed class CollinsParser : IGrammarParser
{
    private const int None = Hypergraph.None;

    private readonly CollinsModel _model;
    private readonly Symbol[] _symbols;
    private readonly Func<int, int, Pruning> _pruningFor;
    private readonly ChainTrie _chains;
    private readonly Transitions _transitions;
    private readonly Leaves _leaves;
    private readonly Priors _priors;
    private readonly Cell _cell = new();
    private readonly BeamChart _chart = new();
    private readonly List<(float Cost, int Item)> _ranking = [];
    private int _start;
    private int _end;

    /// <summary>The pruning is chosen by attempt and number of words.</summary>
    public CollinsParser(CollinsModel model, LabelSet labels, Func<int, int, Pruning> pruningFor)
    {
        (_model, _symbols, _pruningFor, _chains) = (model, model.Inventory.Symbols, pruningFor, new ChainTrie(labels));
        (_transitions, _leaves) = (new Transitions(model), new Leaves(model));
        _priors = new Priors(model, _leaves);
    }

    public void Parse(TaggedSentence sentence, ConstraintSet? constraints, int attempt, Hypergraph graph)
    {
        var pruning = _pruningFor(attempt, graph.Words);
        _transitions.Trim();
        _leaves.Fill(sentence, pruning.TagRatio);
        _priors.Reset();
        _chart.Reset(graph.Words);
        for (_end = 1; _end <= graph.Words; _end++)
        {
            for (_start = _end - 1; _start >= 0; _start--)
            {
                if (constraints?.Crosses(_start, _end) != true)
                {
                    Fill(pruning, constraints?.Names(_start, _end) == true ? constraints : null, graph);
                }
            }
        }
    }

    private void Fill(Pruning pruning, ConstraintSet? constraints, Hypergraph graph)
    {
        // The best items here may be ones that a constraint forbids or that make no root, so they must not prune the others.
        var isWhole = _end - _start == graph.Words;
        _cell.Reset(
            constraints is not null ? float.PositiveInfinity : isWhole ? 2 * pruning.Width : pruning.Width,
            isWhole || constraints is not null ? float.NegativeInfinity : _chart.MeritToMatch(_start, _end) - pruning.CoverWidth);
        if (_end - _start == 1)
        {
            AddWords(graph);
        }

        for (var split = _start + 1; split < _end; split++)
        {
            Attach(_chart.At(_start, split, Phase.Right), _chart.At(split, _end, Phase.Complete), Phase.Right);
            Attach(_chart.At(split, _end, Phase.Left), _chart.At(_start, split, Phase.Complete), Phase.Left);
        }

        CloseUnderUnaries();
        var firstJoined = _cell.Count;
        JoinChains(constraints, isWhole);
        if (isWhole)
        {
            AddRoots(firstJoined, graph);
        }
        else
        {
            KeepBest(firstJoined, pruning, graph);
        }
    }

    private void AddWords(Hypergraph graph)
    {
        for (var (leaf, end) = _leaves.At(_start); leaf < end; leaf++)
        {
            var (state, score) = (_model.Inventory.StateOfWord(_leaves[leaf].Tag), _leaves[leaf].Score);
            var key = new Cell.Key(_transitions.IdOf(state), leaf, ChainTrie.Empty);
            _cell.Add(key, None, _priors.Of(state.Kind, leaf, _start, _end), new Cell.Arc(None, None, score, score));
            _cell[_cell.Count - 1].Node = graph.AddWord(_start, state.Symbol, Cell.TermOf(score));
        }
    }

    /// <summary>The inner loop. Cheap guesses turn most pairs away before their lexicalised probability is looked up.</summary>
    private void Attach(ReadOnlySpan<Survivor> heads, ReadOnlySpan<Survivor> modifiers, Phase side)
    {
        foreach (ref readonly var head in modifiers.IsEmpty ? [] : heads)
        {
            var prior = _priors.Of((head.Symbol * State.Phases) + (int)side, head.Leaf, _start, _end);
            var hope = head.Inside + prior;
            if (hope + modifiers[0].Rank < _cell.Threshold)
            {
                continue;
            }

            var guesses = _transitions.Guesses(head.State);
            var wanted = _model.Inventory.Frames.CategoriesOf(_transitions[head.State].Frame);
            foreach (ref readonly var modifier in modifiers)
            {
                var needed = _cell.Threshold - hope - modifier.Rank;
                if (needed > 0)
                {
                    break;
                }

                if (guesses[Inventory.Modifier(modifier.Symbol, false)] >= needed)
                {
                    Attach(head, modifier, side, prior, isComplement: false);
                }

                if (guesses[Inventory.Modifier(modifier.Symbol, true)] >= needed
                    && wanted.Contains(_symbols[modifier.Symbol].Category))
                {
                    Attach(head, modifier, side, prior, isComplement: true);
                }
            }
        }
    }

    private void Attach(in Survivor head, in Survivor modifier, Phase side, float prior, bool isComplement)
    {
        var step = _transitions.Attach(
            head.State, _leaves[head.Leaf].Word, modifier.State, _leaves[modifier.Leaf].Word, isComplement);
        var inside = head.Inside + modifier.Inside + step.Score;
        if (inside + prior >= _cell.Threshold)
        {
            var (left, right) = side == Phase.Right ? (head.Node, modifier.Node) : (modifier.Node, head.Node);
            _cell.Add(new(step.State, head.Leaf, ChainTrie.Empty), None, prior, new Cell.Arc(left, right, step.Score, inside));
        }
    }

    /// <summary>
    /// Each round adds a label to the chains. Within it the phases go in order, so an item is final before it is used.
    /// </summary>
    private void CloseUnderUnaries()
    {
        for (int first = 0, next = 0; first < _cell.Count; first = next)
        {
            for (var phase = Phase.Right; phase <= Phase.Complete; phase++)
            {
                next = _cell.Count;
                for (var item = first; item < next; item++)
                {
                    if (_cell[item].Merit >= _cell.Threshold && _transitions[_cell[item].Key.State].Phase == phase)
                    {
                        Extend(item);
                    }
                }
            }
        }
    }

    private void Extend(int item)
    {
        var ((from, leaf, below), inside) = (_cell[item].Key, _cell[item].Inside);
        foreach (var step in _transitions.Unary(from, _leaves[leaf].Word))
        {
            ref readonly var state = ref _transitions[step.State];
            var prior = _priors.Of(state.Kind, leaf, _start, _end);
            if (inside + step.Score + prior < _cell.Threshold
                || (state.Symbol == _model.Inventory.Root && !MayBeRoot(state.Phase)))
            {
                continue;
            }

            // Only the treebank's chains are built, which bounds cycles such as NP over NP.
            var label = state.Phase == Phase.Complete ? _symbols[state.Symbol].Label : None;
            if (_chains.Next(below, label) is not ChainTrie.Dead and var chain)
            {
                _cell.Add(new(step.State, leaf, chain), label, prior, new Cell.Arc(item, None, step.Score, inside + step.Score));
            }
        }
    }

    private bool MayBeRoot(Phase phase) =>
        phase == Phase.Right || (_end == _leaves.Words && (phase == Phase.Left || _start == 0));

    private void JoinChains(ConstraintSet? constraints, bool isWhole)
    {
        for (int id = 0, count = _cell.Count; id < count; id++)
        {
            var item = _cell[id];
            var phase = _transitions[item.Key.State].Phase;
            var canGrow = phase == Phase.Complete || (!isWhole && (phase == Phase.Right ? _end < _leaves.Words : _start > 0));
            if (canGrow && item.Merit >= _cell.Threshold && _chains.MayEnd(item.Key.Chain, _start, _end, constraints))
            {
                _cell.Add(item.Key with { Chain = Cell.AnyChain }, None, item.Prior, new Cell.Arc(id, None, 0, item.Inside));
            }
        }
    }

    private void KeepBest(int first, Pruning pruning, Hypergraph graph)
    {
        _ranking.Clear();
        for (var item = first; item < _cell.Count; item++)
        {
            _ranking.Add((-_cell[item].Merit, item));
        }

        _ranking.Sort();
        var best = _ranking.Count == 0 ? float.NegativeInfinity : -_ranking[0].Cost;
        var threshold = best - pruning.Width;
        for (var phase = Phase.Right; phase <= Phase.Complete; phase++)
        {
            var room = pruning.Items;
            foreach (var (cost, id) in AsSpan(_ranking))
            {
                var ((stateId, leaf, _), inside) = (_cell[id].Key, _cell[id].Inside);
                ref readonly var state = ref _transitions[stateId];
                if (state.Phase == phase && -cost >= threshold && room-- > 0)
                {
                    // In a row, two items share each boundary.
                    _chart.Cover(_start, _end, -cost - (_priors.OfNeighbours(state.Kind, _start, _end) / 2));
                    var rank = phase != Phase.Complete ? -cost
                        : inside + _leaves[leaf].Lexical + _model.LogProbability(_model.Decisions.TagAnywhere(state));
                    _chart.Add(
                        new Survivor(_cell.Emit(id, threshold, _start, _end, graph), stateId, leaf, state.Symbol, inside, rank));
                }
            }

            _chart.Close(_start, _end, phase);
        }
    }

    private void AddRoots(int first, Hypergraph graph)
    {
        for (var item = first; item < _cell.Count; item++)
        {
            var (state, word) = (_transitions[_cell[item].Key.State], _leaves[_cell[item].Key.Leaf].Word);
            var node = _cell.Emit(item, float.NegativeInfinity, _start, _end, graph);
            if (state.Symbol == _model.Inventory.Root)
            {
                graph.AddRoot(node, Cell.TermOf(
                    _model.LogProbability(_model.Decisions.Tag(Decisions.Top, Inventory.UnknownWord, state))
                    + _model.LogProbability(_model.Decisions.Word(Decisions.Top, Inventory.UnknownWord, state, word))));
            }
        }
    }
}
