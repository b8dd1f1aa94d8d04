namespace CoDecode.Dependencies.Simplification;

/// <summary>Finds expressions in sentences. A word listed in lower case matches in any case.</summary>
internal sealed class ExpressionList(IReadOnlyList<Expression> all)
{
    /// <summary>Of two with the same words, the one with capitals is tried first.</summary>
    private readonly ILookup<(string, string), Expression> _byOpening = all
        .OrderByDescending(expression => expression.ToString().Count(char.IsUpper))
        .ToLookup(expression => Opening(expression.Words[0].Word, expression.Words[1].Word));

    public IReadOnlyList<Expression> All => all;

    /// <summary>Every occurrence, from left to right. They may overlap.</summary>
    public IEnumerable<Unit> Find(IReadOnlyList<string> words) =>
        from start in Enumerable.Range(0, all.Count == 0 ? 0 : Math.Max(words.Count - 1, 0))
        from expression in _byOpening[Opening(words[start], words[start + 1])]
        where start + expression.Words.Count <= words.Count
            && expression.Words.Index().All(listed => Matches(listed.Item.Word, words[start + listed.Index]))
        select new Unit(start, expression);

    /// <summary>Covers the words with units. Of allowed occurrences that overlap, the longest wins, then the first.</summary>
    public List<Unit> Divide(IReadOnlyList<string> words, Func<Unit, bool> allowed)
    {
        var taken = new bool[words.Count];
        var units = new List<Unit>(words.Count);
        foreach (var unit in Find(words).Where(allowed).OrderByDescending(unit => unit.End - unit.Start))
        {
            var place = taken.AsSpan(unit.Start..unit.End);
            if (!place.Contains(true))
            {
                place.Fill(true);
                units.Add(unit);
            }
        }

        units.AddRange(Enumerable.Range(0, words.Count).Where(word => !taken[word]).Select(word => new Unit(word, null)));
        units.Sort(static (one, other) => one.Start - other.Start);
        return units;
    }

    private static (string, string) Opening(string first, string second) => (Spelling.Folded(first), Spelling.Folded(second));

    private static bool Matches(string listed, string word) => listed == Spelling.Plain(word) || listed == Spelling.Folded(word);
}
