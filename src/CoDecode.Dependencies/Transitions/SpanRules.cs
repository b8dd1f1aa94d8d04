using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Transitions;

/// <summary>
/// A sentence's required and forbidden spans as limits on the actions of one search. It allows only actions after which a
/// whole tree is still possible, so a narrow search finds a tree whenever a projective one exists.
/// </summary>
internal sealed class SpanRules
{
    private readonly int _words;
    private readonly bool[,] _required, _closable, _buildable;
    private readonly Dictionary<(int Start, int End), bool[]> _relations = [];
    private readonly Dictionary<int, bool[]> _viableEnds = [];

    public SpanRules(Sentence sentence, ArcLabels labels, bool backward)
    {
        var words = _words = sentence.Words.Count;
        (_required, _closable, _buildable) = (Table(), Table(), Table());
        bool[,] Table() => new bool[words + 1, words + 1];
        List<SpanConstraint> required = [];
        foreach (var (given, isRequired) in Binding(sentence, labels.Relations))
        {
            var span = backward ? given with { Start = words - given.End, End = words - given.Start } : given;
            _relations.TryAdd((span.Start, span.End), [.. labels.Relations.Select(_ => true)]);
            foreach (var (index, name) in labels.Relations.Index())
            {
                _relations[(span.Start, span.End)][index] &= (span.Label is null || span.Label == name) == isRequired;
            }

            if (isRequired)
            {
                _required[span.Start, span.End] = true;
                required.Add(span);
            }
        }

        for (var length = 1; length <= words; length++)
        {
            for (var (start, end) = (0, length); end <= words; start++, end++)
            {
                _closable[start, end] = RelationsOf(start, end) is not { } allowed
                    || labels.All.Any(label => allowed[label.Relation] && label.IsRoot == (length == words));
                _buildable[start, end] = length == 1
                    || (!required.Exists(span => span.Crosses(start, end)) && HasSplit(start, end));
            }
        }
    }

    public static bool AreObeyed(Sentence sentence, string[] relations, Tree tree) => Binding(sentence, relations).All(rule =>
        rule.IsRequired == tree.Constituents.Any(phrase =>
            phrase.Start == rule.Span.Start && phrase.End == rule.Span.End && (rule.Span.Label ?? phrase.Label) == phrase.Label));

    /// <summary>Which relations a finished subtree over the span may have; null if any.</summary>
    public bool[]? RelationsOf(int start, int end) => _relations.GetValueOrDefault((start, end));

    /// <summary>For a move that the graph allows.</summary>
    public bool Allows(StateGraph graph, int state, Move move)
    {
        var (top, second) = (graph[state], graph[graph[state].Below]);
        return move switch
        {
            Move.Shift => ViableEnds(graph, state)[top.End + 1],
            Move.Root => _closable[0, _words],
            _ => CanReduce(second.Start, top.Start, top.End, move) && ViableEnds(graph, second.Below)[top.End],
        };
    }

    private static IEnumerable<(SpanConstraint Span, bool IsRequired)> Binding(Sentence sentence, string[] relations) =>
        sentence.Required.Select(span => (Span: span, true)).Concat(sentence.Forbidden.Select(span => (Span: span, false)))
            .Where(rule => rule.Span.Label is null || relations.Contains(rule.Span.Label));

    /// <summary>A subtree over a required span is finished, and so can take no more dependents.</summary>
    private bool CanReduce(int start, int middle, int end, Move move) => move == Move.LeftArc
        ? _closable[start, middle] && !_required[middle, end]
        : _closable[middle, end] && !_required[start, middle];

    private bool CanJoin(int start, int middle, int end) => _buildable[start, middle] && _buildable[middle, end]
        && (CanReduce(start, middle, end, Move.LeftArc) || CanReduce(start, middle, end, Move.RightArc));

    private bool HasSplit(int start, int end) =>
        Enumerable.Range(start + 1, end - start - 1).Any(middle => CanJoin(start, middle, end));

    /// <summary>
    /// Where a subtree pushed on a state's stack may end, if the parse is to be finished. The answer for the state below is
    /// known already, because it allowed a shift.
    /// </summary>
    private bool[] ViableEnds(StateGraph graph, int state)
    {
        if (_viableEnds.TryGetValue(state, out var viable))
        {
            return viable;
        }

        viable = _viableEnds[state] = new bool[_words + 1];
        var (under, start) = (graph[state].Start, graph[state].End);
        for (var end = _words; end > start; end--)
        {
            if (!_buildable[start, end])
            {
                continue;
            }

            viable[end] = state == StateGraph.Initial
                ? end == _words && _closable[0, end]
                : _viableEnds[graph[state].Below][end] && CanJoin(under, start, end);
            for (var further = end + 1; further <= _words && !viable[end]; further++)
            {
                viable[end] = viable[further] && CanJoin(start, end, further);
            }
        }

        return viable;
    }
}
