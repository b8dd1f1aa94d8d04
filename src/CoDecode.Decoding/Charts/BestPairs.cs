namespace CoDecode.Decoding;

/// <summary>Two children and the sum of their additive scores, with that of the edge that joins them in a forest.</summary>
internal readonly record struct Pair(int Left, int Right, float Score, int Edge = 0);

/// <summary>The best pairs of children offered for one cell. Of equal pairs, the one offered first stays ahead.</summary>
internal sealed class BestPairs
{
    /// <summary>A pair further behind the best is dropped: it would lengthen the messages and hardly ever win.</summary>
    public const float Beam = 12;

    private Pair[] _pairs = new Pair[8];
    private int _count;
    private int _capacity;

    /// <summary>A pair must score more than this to be worth offering.</summary>
    public float Threshold { get; private set; }

    public void Clear(int capacity)
    {
        _capacity = capacity;
        _count = 0;
        Threshold = float.NegativeInfinity;
    }

    /// <summary>Adds a pair that beats <see cref="Threshold"/>, in place of the worst if the list is full.</summary>
    public void Add(Pair pair)
    {
        if (_count < _capacity && ++_count > _pairs.Length)
        {
            Array.Resize(ref _pairs, 2 * _pairs.Length);
        }

        var pairs = _pairs;
        var place = _count - 1;
        for (; place > 0 && pairs[place - 1].Score < pair.Score; place--)
        {
            pairs[place] = pairs[place - 1];
        }

        pairs[place] = pair;
        if (_count == _capacity)
        {
            Threshold = pairs[_count - 1].Score;
        }
    }

    /// <summary>The pairs within the beam, best first.</summary>
    public ReadOnlySpan<Pair> WithinBeam()
    {
        var count = _count;
        while (count > 1 && _pairs[count - 1].Score < _pairs[0].Score - Beam)
        {
            count--;
        }

        return _pairs.AsSpan(0, count);
    }
}
