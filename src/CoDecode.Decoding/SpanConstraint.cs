namespace CoDecode.Decoding;

/// <summary>A span that a user requires or forbids.</summary>
/// <param name="Start">The first word.</param>
/// <param name="End">One past the last word.</param>
/// <param name="Label">Null stands for any label. A member that does not have the label ignores the constraint.</param>
public readonly record struct SpanConstraint(int Start, int End, string? Label = null)
{
    /// <summary>The most constraints of each sort that a sentence may have.</summary>
    public const int Limit = 1000;

    /// <summary>Why no tree of so many words could obey the constraints, or null if one could.</summary>
    public static string? FindFault(int words, IReadOnlyList<SpanConstraint> required, IReadOnlyList<SpanConstraint> forbidden)
    {
        if (Math.Max(required.Count, forbidden.Count) > Limit)
        {
            return $"a sentence may have at most {Limit} required and {Limit} forbidden spans";
        }

        foreach (var span in required.Concat(forbidden)
            .Where(span => span.Start < 0 || span.Start >= span.End || span.End > words))
        {
            return $"the span {span} is empty or lies outside the sentence's {words} words";
        }

        foreach (var span in required)
        {
            foreach (var other in required.Where(other => span.Crosses(other.Start, other.End)))
            {
                return $"the required spans {span} and {other} cross";
            }

            if (forbidden.Any(other => other == span || other == span with { Label = null }))
            {
                return $"the span {span} is both required and forbidden";
            }
        }

        return null;
    }

    public bool Crosses(int start, int end) =>
        (Start < start && start < End && End < end) || (start < Start && Start < end && end < End);

    public override string ToString() => Label is null ? $"{Start}-{End}" : $"{Start}-{End}:{Label}";
}
