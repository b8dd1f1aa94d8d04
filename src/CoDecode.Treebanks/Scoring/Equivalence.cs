namespace CoDecode.Treebanks.Scoring;

/// <summary>Pairs of labels or words that count as equal. As in EVALB, pairs hold both ways but do not chain.</summary>
internal sealed class Equivalence
{
    private readonly Dictionary<string, string[]> _equals = new(StringComparer.Ordinal);

    public void Add(string a, string b)
    {
        _equals[a] = [.. Of(a), b];
        _equals[b] = [.. Of(b), a];
    }

    /// <summary>The text itself and all that is paired with it.</summary>
    public string[] Of(string text) => _equals.GetValueOrDefault(text) ?? [text];

    public bool Holds(string a, string b) => a == b || (_equals.TryGetValue(a, out var equals) && equals.Contains(b));
}
