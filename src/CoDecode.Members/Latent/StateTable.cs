namespace CoDecode.Members.Latent;

/// <summary>Rows that each belong to a symbol, and have a number for each of its states.</summary>
internal sealed class StateTable
{
    private readonly int[] _offsets;

    public StateTable(int[] symbols, int[] states)
    {
        (Symbols, _offsets) = (symbols, new int[symbols.Length + 1]);
        for (var row = 0; row < symbols.Length; row++)
        {
            _offsets[row + 1] = _offsets[row] + states[symbols[row]];
        }

        Values = new float[_offsets[^1]];
    }

    /// <summary>The symbol of each row.</summary>
    public int[] Symbols { get; }

    public float[] Values { get; }

    public Span<float> this[int row] => Values.AsSpan(_offsets[row], _offsets[row + 1] - _offsets[row]);

    public static StateTable PerSymbol(int[] states) => new([.. Enumerable.Range(0, states.Length)], states);
}
