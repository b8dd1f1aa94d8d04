using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>One sentence's brackets with the bonus that the peers have given each so far.</summary>
internal sealed class BracketScores(LabelSet labels)
{
    private readonly List<float> _bonuses = [];
    private Range _round;

    public BracketTable Table { get; } = new(labels);

    /// <summary>The index of the first bracket that the peers were asked about. Shorter ones get no consensus.</summary>
    public int FirstAdvised { get; private set; }

    public ReadOnlySpan<float> Bonuses => AsSpan(_bonuses);

    public ReadOnlySpan<Bracket> RoundBrackets => Table.Brackets[_round];

    public Span<float> RoundBonuses => AsSpan(_bonuses)[_round];

    public void Reset(ReadOnlySpan<Candidate> candidates)
    {
        Table.Fill(candidates);
        SetCount(_bonuses, Table.Brackets.Length);
        AsSpan(_bonuses).Clear();
        (_round, FirstAdvised) = (0..0, int.MaxValue);
    }

    /// <summary>Moves on to the brackets of a greater length.</summary>
    public void BeginRound(int length)
    {
        var brackets = Table.Brackets;
        var (first, next) = (_round.End.Value, _round.End.Value);
        for (; next < brackets.Length && brackets[next].End - brackets[next].Start <= length; next++)
        {
            first += brackets[next].End - brackets[next].Start < length ? 1 : 0;
        }

        (_round, FirstAdvised) = (first..next, Math.Min(FirstAdvised, first));
    }

    public float BonusOf(int candidate)
    {
        var bonus = 0f;
        foreach (var bracket in Table.Of(candidate))
        {
            bonus += _bonuses[bracket];
        }

        return bonus;
    }
}
