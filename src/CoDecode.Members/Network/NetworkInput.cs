using CoDecode.Learning.Layers;

namespace CoDecode.Members.Network;

/// <summary>A list of features for each of a number of rows.</summary>
internal sealed class FeatureRows(Feature[] features, int[] offsets)
{
    public int Count => offsets.Length - 1;

    public ReadOnlySpan<Feature> this[int row] => features.AsSpan(offsets[row]..offsets[row + 1]);
}

/// <summary>Collects <see cref="FeatureRows"/> a row at a time. It can be used again after <see cref="Build"/>.</summary>
internal sealed class FeatureRowsBuilder
{
    private readonly List<Feature> _features = [];
    private readonly List<int> _offsets = [0];

    public void Add(Feature feature) => _features.Add(feature);

    public void EndRow() => _offsets.Add(_features.Count);

    public FeatureRows Build()
    {
        var rows = new FeatureRows([.. _features], [.. _offsets]);
        _features.Clear();
        _offsets.RemoveRange(1, _offsets.Count - 1);
        return rows;
    }
}

/// <summary>Inputs that belong to whole spans.</summary>
internal interface ISpanFeatures
{
    /// <summary>The size of the buffer that <see cref="Describe"/> is given.</summary>
    const int Capacity = 24;

    /// <summary>Writes a span's rows of <see cref="SpanNetwork.Spans"/> and returns the used part of the buffer.</summary>
    Span<Feature> Describe(int start, int end, Span<Feature> buffer);
}

/// <summary>One sentence as a network sees it.</summary>
/// <param name="Words">A row per word, between a row for the start of the sentence and one for its end.</param>
/// <param name="Spans">For a translator, what the peer makes of each span.</param>
/// <param name="States">For a translator, the peer's <see cref="WordStates"/>.</param>
internal sealed record NetworkInput(FeatureRows Words, ISpanFeatures? Spans = null, ReadOnlyMemory<byte> States = default)
{
    public int Length => Words.Count - 2;
}
