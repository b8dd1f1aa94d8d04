using CoDecode.Decoding;
using CoDecode.Learning;

namespace CoDecode.Members.Span;

/// <summary>Counts where constituents start and end, for peers. It holds one thread's scratch space.</summary>
/// <param name="labels">The member's labels.</param>
/// <param name="negligible">Peers subtract spans from the counts, so this is no more than a candidate's posterior.</param>
internal sealed class EdgeCounter(LabelSet labels, float negligible)
{
    private readonly SparseRowsBuilder _rows = new(negligible);
    private readonly MatrixBuffer _buffer = new();

    /// <summary>The expected number of constituents of each label that start, or end, at each word.</summary>
    public SparseRows Count(int words, ReadOnlySpan<Bracket> brackets, bool starts)
    {
        var counts = _buffer.TakeZeros(words, labels.Names.Count);
        foreach (var bracket in brackets)
        {
            counts[starts ? bracket.Start : bracket.End - 1][bracket.Label] += bracket.Posterior;
        }

        for (var word = 0; word < words; word++)
        {
            _rows.Add(counts[word]);
            _rows.EndRow();
        }

        return _rows.Build();
    }
}
