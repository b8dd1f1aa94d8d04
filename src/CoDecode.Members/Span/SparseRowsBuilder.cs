using CoDecode.Decoding;

namespace CoDecode.Members.Span;

/// <summary>Collects <see cref="SparseRows"/> a row at a time. It can be used again after <see cref="Build"/>.</summary>
/// <param name="negligible">Smaller values tell a peer next to nothing, and would fill the messages.</param>
internal sealed class SparseRowsBuilder(float negligible)
{
    private readonly List<int> counts = [], ids = [];
    private readonly List<float> values = [];
    private int rowStart;

    /// <summary>Adds the values that matter, numbered from <paramref name="firstId"/>.</summary>
    public void Add(ReadOnlySpan<float> dense, int firstId = 0)
    {
        for (var i = 0; i < dense.Length; i++)
        {
            if (dense[i] >= negligible)
            {
                ids.Add(firstId + i);
                values.Add(dense[i]);
            }
        }
    }

    public void EndRow()
    {
        counts.Add(ids.Count - rowStart);
        rowStart = ids.Count;
    }

    public SparseRows Build()
    {
        var rows = new SparseRows([.. counts], [.. ids], [.. values]);
        counts.Clear();
        ids.Clear();
        values.Clear();
        rowStart = 0;
        return rows;
    }
}
