using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Members.Collins;

/// <summary>An item that survived its span's beam, with what the inner loop reads of its state.</summary>
/// <param name="Node">Its number in the hypergraph.</param>
/// <param name="State">Its number among the transitions.</param>
/// <param name="Leaf">Its head.</param>
/// <param name="Symbol">That of its state.</param>
/// <param name="Inside">The score of its best derivation.</param>
/// <param name="Rank">Orders a span's items. A complete one's includes a guess at drawing its head as a modifier's.</param>
internal readonly record struct Survivor(int Node, int State, int Leaf, int Symbol, float Inside, float Rank);

/// <summary>The survivors of each span and phase, best first.</summary>
internal sealed class BeamChart
{
    private readonly List<Survivor> _survivors = [];
    private readonly List<(int First, int Count)> _places = [];

    /// <summary>For each position, the best sum of merits of a row of items over the words before it.</summary>
    private readonly List<float> _covers = [];
    private int _words;
    private int _closed;

    public void Reset(int words)
    {
        (_words, _closed) = (words, 0);
        _survivors.Clear();
        SetCount(_places, words * words * State.Phases);
        AsSpan(_places).Clear();
        SetCount(_covers, words + 1);
        AsSpan(_covers).Fill(float.NegativeInfinity);
        _covers[0] = 0;
    }

    /// <summary>
    /// The merit with which an item ties with the best row so far: the forward half of Goodman's global threshold.
    /// </summary>
    public float MeritToMatch(int start, int end) =>
        float.IsFinite(_covers[start]) ? _covers[end] - _covers[start] : float.NegativeInfinity;

    public void Cover(int start, int end, float merit) => _covers[end] = Math.Max(_covers[end], _covers[start] + merit);

    public ReadOnlySpan<Survivor> At(int start, int end, Phase phase)
    {
        var (first, count) = _places[PlaceOf(start, end, phase)];
        return AsSpan(_survivors).Slice(first, count);
    }

    public void Add(Survivor survivor) => _survivors.Add(survivor);

    /// <summary>Files the survivors that were added since the last call.</summary>
    public void Close(int start, int end, Phase phase)
    {
        AsSpan(_survivors)[_closed..].Sort(static (one, other) => other.Rank.CompareTo(one.Rank));
        _places[PlaceOf(start, end, phase)] = (_closed, _survivors.Count - _closed);
        _closed = _survivors.Count;
    }

    private int PlaceOf(int start, int end, Phase phase) => (((start * _words) + end - 1) * State.Phases) + (int)phase;
}
