namespace CoDecode.Treebanks.Heads;

/// <summary>Applies a file of rules to one phrase at a time.</summary>
internal sealed class HeadFinder(RuleFile rules)
{
    public bool IsVerb(Symbol symbol) => Matches(rules.Verbs, symbol);

    public bool IsPunctuation(Symbol symbol) => Matches(rules.Punctuation, symbol);

    public bool IsConjunction(Symbol symbol) => Matches(rules.Conjunctions, symbol);

    public string? UposOf(Symbol tag) => rules.Upos.Find(rule => rule.Tag.Matches(tag)).Name;

    public string? RelationOf(Symbol parent, Symbol child) =>
        rules.Relations.Find(rule => rule.Parent.Matches(parent) && rule.Child.Matches(child)).Name;

    /// <summary>Whether a head rule names the label.</summary>
    public bool Knows(Symbol parent) => rules.Heads.Exists(rule => !rule.Parent.IsWildcard && rule.Parent.Matches(parent));

    public int HeadOf(LocalTree phrase) => phrase switch
    {
        { Marked: >= 0 } => phrase.Marked,
        { Labels.Length: <= 1 } => phrase.Labels.Length - 1,
        _ => FirstConjunct(phrase.Labels, Search(phrase)),
    };

    public bool IsComplement(LocalTree phrase, int head, int child)
    {
        var label = phrase.Labels[child];
        bool Applies((Pattern Parent, Pattern Child) rule) => rule.Parent.Matches(phrase.Parent) && rule.Child.Matches(label);
        return child != head && rules.Complements.Exists(Applies) && !rules.Adjuncts.Exists(Applies)
            && !IsPunctuation(label) && !IsConjunction(label);
    }

    /// <summary>The place of the last conjunction that stands between the head and a later child, or -1.</summary>
    public int LastConjunction(LocalTree phrase, int head) =>
        Array.FindLastIndex(phrase.Labels[..^1], IsConjunction) is var last && last > head ? last : -1;

    /// <summary>Whether a child is coordinated with the head, as B and C are in "A, B and C".</summary>
    public bool IsConjunct(LocalTree phrase, int head, int child, int lastConjunction)
    {
        var labels = phrase.Labels;
        return child > head && child <= lastConjunction + 1 && !IsPunctuation(labels[child]) && !IsConjunction(labels[child])
            && (IsConjunction(labels[child - 1])
                ? labels[child].Category == labels[head].Category || child == head + 2
                : labels[child].Category == labels[head].Category && IsPunctuation(labels[child - 1]));
    }

    private static bool Matches(List<Pattern> patterns, Symbol symbol) => patterns.Exists(pattern => pattern.Matches(symbol));

    private int Search(LocalTree phrase)
    {
        var labels = phrase.Labels;
        foreach (var (_, fromRight, priorities) in rules.Heads.Where(rule => rule.Parent.Matches(phrase.Parent)))
        {
            foreach (var pattern in priorities)
            {
                for (var step = 0; step < labels.Length; step++)
                {
                    var child = fromRight ? labels.Length - 1 - step : step;
                    if (pattern.Matches(labels[child]) && !IsPunctuation(labels[child]))
                    {
                        return child;
                    }
                }
            }
        }

        return Math.Max(0, Array.FindIndex(labels, label => !IsPunctuation(label)));
    }

    /// <summary>A head that follows a conjunction gives way to the first conjunct of its category.</summary>
    private int FirstConjunct(Symbol[] labels, int head)
    {
        var first = head;
        var isCoordinated = head > 0 && IsConjunction(labels[head - 1]);
        for (var i = head - 2; isCoordinated && i >= 0; i--)
        {
            if (labels[i].Category == labels[head].Category && i < first - 1)
            {
                first = i;
            }
            else if (!IsPunctuation(labels[i]) && !IsConjunction(labels[i]))
            {
                break;
            }
        }

        return first;
    }
}
