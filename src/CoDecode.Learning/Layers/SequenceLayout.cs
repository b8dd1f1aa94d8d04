namespace CoDecode.Learning.Layers;

/// <summary>Where the sequences of a batch lie in a matrix that holds them one after another, a row per step.</summary>
public sealed class SequenceLayout
{
    private readonly int[] _offsets;

    public SequenceLayout(int[] lengths)
    {
        _offsets = new int[lengths.Length + 1];
        LongestFirst = new int[lengths.Length];
        var keys = new int[lengths.Length];
        for (var i = 0; i < lengths.Length; i++)
        {
            _offsets[i + 1] = _offsets[i] + lengths[i];
            (LongestFirst[i], keys[i]) = (i, -lengths[i]);
        }

        Array.Sort(keys, LongestFirst);
    }

    public int Count => LongestFirst.Length;

    public int Rows => _offsets[^1];

    /// <summary>In this order the sequences that are still running at any step come first.</summary>
    internal int[] LongestFirst { get; }

    internal int Steps => Count == 0 ? 0 : Length(LongestFirst[0]);

    public int Offset(int sequence) => _offsets[sequence];

    public int Length(int sequence) => _offsets[sequence + 1] - _offsets[sequence];

    internal int Running(int step)
    {
        var running = Count;
        while (running > 0 && Length(LongestFirst[running - 1]) <= step)
        {
            running--;
        }

        return running;
    }

    internal int Row(int sequence, int step, bool reversed) =>
        reversed ? _offsets[sequence + 1] - 1 - step : _offsets[sequence] + step;
}
