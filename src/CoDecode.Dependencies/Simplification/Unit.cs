using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Simplification;

/// <summary>The words that become one token: an expression, or else a single word. Positions count from 0.</summary>
internal readonly record struct Unit(int Start, Expression? Expression)
{
    public int End => Start + (Expression?.Words.Count ?? 1);

    public IEnumerable<int> Positions => Enumerable.Range(Start, End - Start);

    public int Top => Start + (Expression?.Top ?? 0);

    public int Host => Start + (Expression?.Host ?? 0);

    /// <summary>Maps a word's number, from 1, to its unit's; and so a boundary between units to its new place.</summary>
    public static int[] NumberWords(IReadOnlyList<Unit> units) =>
        [0, .. units.SelectMany((unit, index) => Enumerable.Repeat(index + 1, unit.End - unit.Start))];

    public bool Holds(int word) => Start <= word && word < End;

    /// <summary>The only word whose head is outside, or -1 if there are several.</summary>
    public int TopIn(IReadOnlyList<Arc> arcs)
    {
        var top = -1;
        for (var word = Start; word < End; word++)
        {
            if (!Holds(arcs[word].Head - 1))
            {
                if (top >= 0)
                {
                    return -1;
                }

                top = word;
            }
        }

        return top;
    }
}
