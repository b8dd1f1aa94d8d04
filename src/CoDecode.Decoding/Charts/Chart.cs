using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>
/// One sentence's sparse CKY chart, filled a span length (a round) at a time. A left child is a labelled span or a word,
/// and a right child may also be a binarization node, so each tree has exactly one derivation. The only cells are the
/// tails of the longest candidate that ends at each position, and those of the whole sentence.
/// </summary>
internal sealed class Chart
{
    public const int NoCandidate = -1;
    public const int NoCell = -1;

    private readonly List<Hypothesis> _hypotheses = [];
    private readonly List<Node> _nodes = [];
    private readonly List<Cell> _cells = [];
    private readonly List<float> _bonuses = [];
    private readonly BestPairs _pairs = new();

    // The cells that end at `end` lie, shortest first, from _cellsBefore[end - 1] up to _cellsBefore[end].
    private readonly List<int> _cellsBefore = [];
    private readonly List<int> _longestLeftByStart = [];
    private readonly List<int> _roundEnds = [];
    private ConstraintSet? _constraints;
    private int _cacheSize;
    private int _nextCandidate;
    private int _firstRoundCandidate;
    private int _firstRoundHypothesis;

    public int Words { get; private set; }

    /// <summary>The span length of the current round.</summary>
    public int Length { get; private set; }

    public Candidate[] Candidates { get; private set; } = [];

    /// <summary>Entry 0 stands for <see cref="CacheBlock.NoChild"/> and has no spans and no score.</summary>
    public ReadOnlySpan<Hypothesis> Hypotheses => AsSpan(_hypotheses);

    public ReadOnlySpan<Node> Nodes => AsSpan(_nodes);

    public ReadOnlySpan<Cell> Cells => AsSpan(_cells);

    /// <summary>Where the cells of the current round end, in ascending order.</summary>
    public ReadOnlySpan<int> RoundEnds => AsSpan(_roundEnds);

    public ReadOnlySpan<Hypothesis> RoundHypotheses => Hypotheses[_firstRoundHypothesis..];

    public int CellAt(int start, int end) => _cellsBefore[end - 1] + end - start - 1;

    /// <summary>What a node of this candidate adds to the additive score of its children.</summary>
    public float AdditiveOf(int candidate) => candidate == NoCandidate ? 0 : Candidates[candidate].Score + _bonuses[candidate];

    /// <summary>No candidate may break a constraint, and every required span must have one.</summary>
    public void Reset(int words, Candidate[] candidates, int cacheSize, ConstraintSet? constraints)
    {
        (Words, Candidates, _cacheSize, _constraints) = (words, candidates, cacheSize, constraints);
        (Length, _nextCandidate) = (0, 0);
        _nodes.Clear();
        Resize(_hypotheses, 1)[0] = new Hypothesis { Candidate = NoCandidate };
        Resize(_bonuses, candidates.Length).Clear();
        Resize(_longestLeftByStart, words).Fill(NoCell);

        var cellsBefore = Resize(_cellsBefore, words + 1);
        cellsBefore.Fill(1);
        foreach (var candidate in candidates)
        {
            // Candidates come shortest first, so the longest at each end is written last.
            cellsBefore[candidate.End] = candidate.End - candidate.Start;
        }

        (cellsBefore[0], cellsBefore[words]) = (0, words);
        var ends = Resize(_roundEnds, words);
        for (var end = 1; end <= words; end++)
        {
            cellsBefore[end] += cellsBefore[end - 1];
            ends[end - 1] = end;
        }

        SetCount(_cells, cellsBefore[words]);
    }

    /// <summary>Fills the caches of the next span length. The first of each wins unless <see cref="Rerank"/> follows.</summary>
    public void CompleteNextLength()
    {
        Length++;
        (_firstRoundCandidate, _firstRoundHypothesis) = (_nextCandidate, _hypotheses.Count);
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

    /// <summary>Adds the bonuses of this round's candidates to its hypotheses. Each cell must then be reranked.</summary>
    public void CarryBonuses(BracketScores scores)
    {
        for (var candidate = _firstRoundCandidate; candidate < _nextCandidate; candidate++)
        {
            _bonuses[candidate] = scores.BonusOf(candidate);
        }

        foreach (ref var hypothesis in AsSpan(_hypotheses)[_firstRoundHypothesis..])
        {
            hypothesis.Bonus += hypothesis.IsLabelled ? _bonuses[hypothesis.Candidate] : 0;
        }
    }

    /// <summary>Picks each class's winner, given a score for every hypothesis of the cell. The earlier one wins a tie.</summary>
    public void Rerank(in Cell cell, ReadOnlySpan<float> scores)
    {
        var first = 0;
        foreach (ref var node in AsSpan(_nodes)[cell.FirstNode..cell.EndNode])
        {
            var best = first;
            for (var rival = first + 1; rival < first + cell.Caches.Size; rival++)
            {
                best = scores[rival] > scores[best] ? rival : best;
            }

            node.Winner = cell.Caches.First + best;
            node.Additive = Hypotheses[node.Winner].Additive;
            node.Score = scores[best];
            first += cell.Caches.Size;
        }
    }

    /// <summary>The best class of the top cell. The unlabelled class stands for a root with several children.</summary>
    public Node Root()
    {
        var top = Cells[CellAt(0, Words)];
        var best = Nodes[top.FirstNode];
        foreach (var node in Nodes[top.FirstNode..top.EndNode])
        {
            best = node.Score > best.Score ? node : best;
        }

        return best;
    }

    /// <summary>Appends a hypothesis and returns its number.</summary>
    public int Add(int start, int end, int candidate, int left, int right)
    {
        var number = _hypotheses.Count;
        var hypotheses = Resize(_hypotheses, number + 1);
        ref var added = ref hypotheses[number];
        ref readonly var leftChild = ref hypotheses[left];
        ref readonly var rightChild = ref hypotheses[right];
        (added.Start, added.End, added.Candidate, added.Left, added.Right) = (start, end, candidate, left, right);
        added.Spans = leftChild.Spans + rightChild.Spans;
        added.Baseline = leftChild.Baseline + rightChild.Baseline;
        added.Bonus = leftChild.Bonus + rightChild.Bonus;
        if (candidate != NoCandidate)
        {
            added.Spans++;
            added.Baseline += Candidates[candidate].Score;
            added.Bonus += _bonuses[candidate];
        }

        return number;
    }

    private void CompleteCell(int start, int end, bool unlabelled)
    {
        var pairs = BestChildren(start, end);
        var (firstNode, firstHypothesis) = (_nodes.Count, _hypotheses.Count);
        var required = _constraints is not null && _constraints.Requires(start, end);
        if (unlabelled && !required)
        {
            AddClass(start, end, NoCandidate, pairs);
        }

        var firstLeftNode = Length == 1 ? firstNode : _nodes.Count;
        var candidates = Candidates;
        while (_nextCandidate < candidates.Length && candidates[_nextCandidate].End == end
            && candidates[_nextCandidate].Start == start)
        {
            AddClass(start, end, _nextCandidate++, pairs);
        }

        var index = CellAt(start, end);
        ref var cell = ref AsSpan(_cells)[index];
        cell.Caches = new Caches(start, end, firstHypothesis, _nodes.Count - firstNode, pairs.Length);
        (cell.FirstNode, cell.FirstLeftNode, cell.ShorterLeft) = (firstNode, firstLeftNode, _longestLeftByStart[start]);
        cell.IsRequired = required;
        if (firstLeftNode < _nodes.Count)
        {
            _longestLeftByStart[start] = index;
        }
    }

    private ReadOnlySpan<Pair> BestChildren(int start, int end)
    {
        var pairs = _pairs;
        pairs.Clear(_cacheSize);
        if (Length == 1)
        {
            pairs.Add(new Pair(CacheBlock.NoChild, CacheBlock.NoChild, 0));
        }

        var cells = Cells;
        var nodes = Nodes;
        for (var index = _longestLeftByStart[start]; index != NoCell; index = cells[index].NextLeft)
        {
            ref readonly var leftCell = ref cells[index];
            ref readonly var rightCell = ref cells[CellAt(leftCell.Caches.End, end)];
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
        var first = _hypotheses.Count;
        foreach (var pair in pairs)
        {
            Add(start, end, candidate, pair.Left, pair.Right);
        }

        var additive = Hypotheses[first].Additive;
        _nodes.Add(new Node { Candidate = candidate, Winner = first, Additive = additive, Score = additive });
    }

    private static Span<T> Resize<T>(List<T> list, int count)
    {
        SetCount(list, count);
        return AsSpan(list);
    }
}
