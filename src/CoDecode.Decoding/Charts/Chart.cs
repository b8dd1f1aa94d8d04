using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>
/// One sentence's sparse CKY chart, filled a span length (a round) at a time. It holds the caches and their winners; a subclass
/// knows which subtrees its member can build.
/// </summary>
internal abstract class Chart
{
    public const int NoCandidate = -1;

    private readonly List<Hypothesis> _hypotheses = [];
    private readonly List<Node> _nodes = [];
    private readonly List<float> _bonuses = [];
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

    /// <summary>The cells of the current round, by start.</summary>
    public ReadOnlySpan<Cell> RoundCells => AsSpan(Round);

    public ReadOnlySpan<Hypothesis> RoundHypotheses => Hypotheses[_firstRoundHypothesis..];

    /// <summary>The vertex of the k-best search whose derivations are whole trees. Tails have lower numbers than heads.</summary>
    public abstract int TopVertex { get; }

    /// <summary>Whether two derivations can be the same tree.</summary>
    public abstract bool IsAmbiguous { get; }

    protected List<Cell> Round { get; } = [];

    protected BestPairs Pairs { get; } = new();

    protected int CacheSize { get; private set; }

    /// <summary>Lists the best derivation along each of a vertex's edges, and returns its span.</summary>
    public abstract (int Start, int End) ListDerivations(int vertex, List<Derivation> derivations);

    public float BonusOf(int candidate) => candidate == NoCandidate ? 0 : _bonuses[candidate];

    /// <summary>Fills the caches of the next span length. The first of each wins unless <see cref="Rerank"/> follows.</summary>
    public void CompleteNextLength()
    {
        Length++;
        (_firstRoundCandidate, _firstRoundHypothesis) = (_nextCandidate, _hypotheses.Count);
        while (_nextCandidate < Candidates.Length && Candidates[_nextCandidate].End - Candidates[_nextCandidate].Start == Length)
        {
            _nextCandidate++;
        }

        Round.Clear();
        CompleteRound();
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
            for (var rival = first + 1; rival < first + node.Size; rival++)
            {
                best = scores[rival] > scores[best] ? rival : best;
            }

            node.Winner = cell.Caches.First + best;
            node.Additive = Hypotheses[node.Winner].Additive;
            node.Score = scores[best];
            first += node.Size;
        }
    }

    /// <summary>
    /// The best class of a finished chart's top cell. An unlabelled one stands for a root with several children.
    /// </summary>
    public Node Root()
    {
        var top = Round[0];
        var best = Nodes[top.FirstNode];
        foreach (var node in Nodes[top.FirstNode..top.EndNode])
        {
            best = node.Score > best.Score ? node : best;
        }

        return best;
    }

    /// <summary>
    /// Appends a hypothesis that adds <paramref name="score"/> to its children's baselines, and returns its number.
    /// </summary>
    public int Add(int start, int end, int candidate, int left, int right, float score)
    {
        var number = _hypotheses.Count;
        var hypotheses = _hypotheses.Resize(number + 1);
        ref var added = ref hypotheses[number];
        ref readonly var leftChild = ref hypotheses[left];
        ref readonly var rightChild = ref hypotheses[right];
        (added.Start, added.End, added.Candidate, added.Left, added.Right) = (start, end, candidate, left, right);
        added.Spans = leftChild.Spans + rightChild.Spans;
        added.Baseline = leftChild.Baseline + rightChild.Baseline + score;
        added.Bonus = leftChild.Bonus + rightChild.Bonus;
        if (candidate != NoCandidate)
        {
            added.Spans++;
            added.Bonus += _bonuses[candidate];
        }

        return number;
    }

    /// <summary>Adds the classes of every cell of the current length, and the cells to <see cref="Round"/>.</summary>
    protected abstract void CompleteRound();

    protected void Clear(int words, Candidate[] candidates, int cacheSize)
    {
        (Words, Candidates, CacheSize, Length, _nextCandidate) = (words, candidates, cacheSize, 0, 0);
        _nodes.Clear();
        _hypotheses.Refill(1, new Hypothesis { Candidate = NoCandidate });
        _bonuses.Refill(candidates.Length, 0);
    }

    /// <summary>Makes the hypotheses from <paramref name="first"/> on the cache of a new class.</summary>
    protected void AddClass(int first)
    {
        var (size, additive) = (_hypotheses.Count - first, Hypotheses[first].Additive);
        _nodes.Add(new Node { Size = size, Winner = first, Additive = additive, Score = additive });
    }
}
