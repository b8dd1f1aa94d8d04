namespace CoDecode.Decoding;

/// <summary>A sentence's required and forbidden spans, as they bear on one member.</summary>
public sealed class ConstraintSet
{
    private readonly LabelSet _labels;
    private readonly SpanConstraint[] _required;
    private readonly ILookup<(int Start, int End), (bool Required, string? Label)> _bySpan;

    private ConstraintSet(Sentence sentence, LabelSet labels)
    {
        bool Applies(SpanConstraint span) => span.Label is null || labels.Names.Contains(span.Label);
        _labels = labels;
        _required = [.. sentence.Required.Where(Applies)];
        _bySpan = _required.Select(span => (span, Required: true))
            .Concat(sentence.Forbidden.Where(Applies).Select(span => (span, Required: false)))
            .ToLookup(rule => (rule.span.Start, rule.span.End), rule => (rule.Required, rule.span.Label));
    }

    /// <summary>The spans that some constraint names.</summary>
    public IEnumerable<(int Start, int End)> Spans => _bySpan.Select(rules => rules.Key);

    /// <summary>Null for a sentence without constraints.</summary>
    public static ConstraintSet? Of(Sentence sentence, LabelSet labels) =>
        sentence.Required.Count + sentence.Forbidden.Count == 0 ? null : new ConstraintSet(sentence, labels);

    public bool Names(int start, int end) => _bySpan.Contains((start, end));

    public bool Requires(int start, int end) => Names(start, end) && _bySpan[(start, end)].Any(rule => rule.Required);

    /// <summary>Whether the span crosses a required one, so that no obedient tree has any node over it.</summary>
    public bool Crosses(int start, int end)
    {
        foreach (var span in _required)
        {
            if (span.Crosses(start, end))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the constraints on this very span let it carry the chain.</summary>
    public bool Allows(int start, int end, int chain) => _bySpan[(start, end)].All(rule =>
        rule.Required == (rule.Label is null || _labels.Chains[chain].Any(label => _labels.Names[label] == rule.Label)));

    /// <summary>The candidates that some obedient tree can use.</summary>
    internal Candidate[] Filter(Candidate[] candidates) => Array.FindAll(candidates, candidate =>
        Allows(candidate.Start, candidate.End, candidate.Chain) && !Crosses(candidate.Start, candidate.End));

    internal bool CanBeMet(Candidate[] filtered) =>
        _required.All(span => filtered.Any(candidate => candidate.Start == span.Start && candidate.End == span.End));
}
