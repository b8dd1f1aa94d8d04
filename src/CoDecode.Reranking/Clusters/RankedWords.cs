namespace CoDecode.Reranking.Clusters;

/// <summary>A bigram as the later-ranked of its words sees it.</summary>
/// <param name="Rank">The other word's rank.</param>
/// <param name="Follows">Whether the other word comes second in the bigram.</param>
/// <param name="Count">How often the bigram occurs.</param>
internal readonly record struct Neighbour(int Rank, bool Follows, long Count);

/// <summary>The words in the order in which they are clustered: the boundary at rank 0, then the commonest first.</summary>
internal sealed class RankedWords
{
    private const int Dropped = -1;

    private readonly BigramCounts _counts;
    private readonly int[] _numbers;
    private readonly int[] _starts;
    private readonly Neighbour[] _neighbours;

    public RankedWords(BigramCounts counts, int minCount)
    {
        _counts = counts;
        _numbers =
        [
            BigramCounts.Boundary,
            .. Enumerable.Range(1, counts.Types).Where(number => counts.CountOf(number) >= minCount)
                .OrderByDescending(counts.CountOf).ThenBy(counts.WordOf, StringComparer.Ordinal),
        ];
        var ranks = new int[counts.Types + 1];
        Array.Fill(ranks, Dropped);
        for (var rank = 0; rank < _numbers.Length; rank++)
        {
            ranks[_numbers[rank]] = rank;
        }

        var kept = counts.Bigrams.Select(pair => (First: ranks[pair.Key.First], Second: ranks[pair.Key.Second], pair.Value))
            .Where(bigram => bigram.First != Dropped && bigram.Second != Dropped);

        // A counting sort: each word's end moves down to its start as its bigrams are filed.
        _starts = new int[_numbers.Length + 1];
        foreach (var (first, second, count) in kept)
        {
            _starts[Math.Max(first, second)]++;
            BigramTotal += count;
        }

        for (var rank = 1; rank < _starts.Length; rank++)
        {
            _starts[rank] += _starts[rank - 1];
        }

        _neighbours = new Neighbour[_starts[^1]];
        foreach (var (first, second, count) in kept)
        {
            _neighbours[--_starts[Math.Max(first, second)]] = new Neighbour(Math.Min(first, second), first >= second, count);
        }
    }

    /// <summary>The number of words, which is also the last rank.</summary>
    public int Count => _numbers.Length - 1;

    public long BigramTotal { get; }

    public string WordAt(int rank) => _counts.WordOf(_numbers[rank]);

    public long CountAt(int rank) => _counts.CountOf(_numbers[rank]);

    /// <summary>A word's bigrams with itself and with the words ranked before it.</summary>
    public ReadOnlySpan<Neighbour> NeighboursAt(int rank) => _neighbours.AsSpan(_starts[rank].._starts[rank + 1]);
}
