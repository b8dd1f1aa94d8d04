using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>
/// The chart of a member that scores each labelled span by itself. A left child is a labelled span or a word, and a right
/// child may also be a binarization node, so each tree has exactly one derivation. The only cells are the tails of the longest
/// candidate that ends at each position, and those of the whole sentence.
/// </summary>
internal sealed class SpanChart : Chart
{
    private const int NoCell = -1;

    // For the k-best search a cell has three vertices: its sequences of children, those under any class, and those under the
    // class of a left child.
    private const int Children = 0, AnyClass = 1, LeftClass = 2, VerticesPerCell = 3;

    private readonly List<SpanCell> _cells = [];

    // The cells that end at `end` lie, shortest first, from _cellsBefore[end - 1] up to _cellsBefore[end].
    private readonly List<int> _cellsBefore = [];
    private readonly List<int> _longestLeftByStart = [];
    private readonly List<int> _roundEnds = [];
    private ConstraintSet? _constraints;
    private int _nextCandidate;

    public override int TopVertex => VertexOf(CellAt(0, Words), AnyClass);

    public override bool IsAmbiguous => false;

    /// <summary>No candidate may break a constraint, and every required span must have one.</summary>
    public void Reset(int words, Candidate[] candidates, int cacheSize, ConstraintSet? constraints)
    {
        Clear(words, candidates, cacheSize);
        (_constraints, _nextCandidate) = (constraints, 0);
        _longestLeftByStart.Refill(words, NoCell);
        var cellsBefore = _cellsBefore.Refill(words + 1, 1);
        foreach (var candidate in candidates)
        {
            // Candidates come shortest first, so the longest at each end is written last.
            cellsBefore[candidate.End] = candidate.End - candidate.Start;
        }

        (cellsBefore[0], cellsBefore[words]) = (0, words);
        var ends = _roundEnds.Resize(words);
        for (var end = 1; end <= words; end++)
        {
            cellsBefore[end] += cellsBefore[end - 1];
            ends[end - 1] = end;
        }

        SetCount(_cells, cellsBefore[words]);
    }

    public override (int Start, int End) ListDerivations(int vertex, List<Derivation> derivations)
    {
        var (index, kind) = Math.DivRem(vertex, VerticesPerCell);
        var cell = _cells[index];
        if (kind != Children)
        {
            foreach (var node in Nodes[(kind == LeftClass ? cell.FirstLeftNode : cell.FirstNode)..cell.EndNode])
            {
                var candidate = Hypotheses[node.Winner].Candidate;
                derivations.Add(new Derivation(candidate, ScoreOf(candidate), VertexOf(index, Children)));
            }
        }
        else if (cell.End - cell.Start == 1)
        {
            derivations.Add(new Derivation(NoCandidate, 0));
        }
        else
        {
            for (var left = cell.ShorterLeft; left != NoCell; left = _cells[left].NextLeft)
            {
                var right = CellAt(_cells[left].End, cell.End);
                derivations.Add(new Derivation(NoCandidate, 0, VertexOf(left, LeftClass), VertexOf(right, AnyClass)));
            }
        }

        return (cell.Start, cell.End);
    }

    protected override void CompleteRound()
    {
        var ends = AsSpan(_roundEnds);
        var kept = 0;
        foreach (var end in ends)
        {
            var longest = _cellsBefore[end] - _cellsBefore[end - 1];
            if (Length <= longest)
            {
                ends[kept++] = end;
                CompleteCell(end - Length, end, unlabelled: Length == 1 || Length < longest || Length == Words);
            }
        }

        SetCount(_roundEnds, kept);
    }

    private static int VertexOf(int cell, int kind) => (VerticesPerCell * cell) + kind;

    private int CellAt(int start, int end) => _cellsBefore[end - 1] + end - start - 1;

    private float ScoreOf(int candidate) => candidate == NoCandidate ? 0 : Candidates[candidate].Score;

    private void CompleteCell(int start, int end, bool unlabelled)
    {
        var pairs = BestChildren(start, end);
        var (firstNode, firstHypothesis) = (Nodes.Length, Hypotheses.Length);
        var required = _constraints is not null && _constraints.Requires(start, end);
        if (unlabelled && !required)
        {
            AddClass(start, end, NoCandidate, pairs);
        }

        var firstLeftNode = Length == 1 ? firstNode : Nodes.Length;
        var candidates = Candidates;
        while (_nextCandidate < candidates.Length && candidates[_nextCandidate].End == end
            && candidates[_nextCandidate].Start == start)
        {
            AddClass(start, end, _nextCandidate++, pairs);
        }

        var (index, endNode) = (CellAt(start, end), Nodes.Length);
        _cells[index] = new SpanCell(start, end, firstNode, firstLeftNode, endNode, _longestLeftByStart[start], required);
        Round.Add(new Cell(
            new Caches(start, end, firstHypothesis, Hypotheses.Length - firstHypothesis, pairs.Length), firstNode, endNode));
        if (firstLeftNode < endNode)
        {
            _longestLeftByStart[start] = index;
        }
    }

    private ReadOnlySpan<Pair> BestChildren(int start, int end)
    {
        var pairs = Pairs;
        pairs.Clear(CacheSize);
        if (Length == 1)
        {
            pairs.Add(new Pair(CacheBlock.NoChild, CacheBlock.NoChild, 0));
        }

        var cells = AsSpan(_cells);
        var nodes = Nodes;
        for (var index = _longestLeftByStart[start]; index != NoCell; index = cells[index].NextLeft)
        {
            ref readonly var leftCell = ref cells[index];
            ref readonly var rightCell = ref cells[CellAt(leftCell.End, end)];
            var rights = nodes[rightCell.FirstNode..rightCell.EndNode];
            foreach (ref readonly var left in nodes[leftCell.FirstLeftNode..leftCell.EndNode])
            {
                foreach (ref readonly var right in rights)
                {
                    var score = left.Additive + right.Additive;
                    if (score > pairs.Threshold)
                    {
                        pairs.Add(new Pair(left.Winner, right.Winner, score));
                    }
                }
            }
        }

        return pairs.WithinBeam();
    }

    private void AddClass(int start, int end, int candidate, ReadOnlySpan<Pair> pairs)
    {
        var (first, score) = (Hypotheses.Length, ScoreOf(candidate));
        foreach (var pair in pairs)
        {
            Add(start, end, candidate, pair.Left, pair.Right, score);
        }

        AddClass(first);
    }

    /// <param name="Start">The first word.</param>
    /// <param name="End">One past the last word.</param>
    /// <param name="FirstNode">Its nodes are consecutive, with the unlabelled one (if any) first.</param>
    /// <param name="FirstLeftNode">The first node that can be a left child: binarization nodes cannot.</param>
    /// <param name="EndNode">One past the last node.</param>
    /// <param name="ShorterLeft">The next shorter cell with the same start that can be a left child.</param>
    /// <param name="IsRequired">Whether the user requires the span. A longer cell cannot then split inside it.</param>
    private readonly record struct SpanCell(
        int Start, int End, int FirstNode, int FirstLeftNode, int EndNode, int ShorterLeft, bool IsRequired)
    {
        /// <summary>The left child that a longer cell with the same start may take next, after this one.</summary>
        public int NextLeft => IsRequired ? NoCell : ShorterLeft;
    }
}
