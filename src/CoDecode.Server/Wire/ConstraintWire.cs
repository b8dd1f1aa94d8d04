using CoDecode.Decoding;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>Required and forbidden spans, as both services carry them.</summary>
internal static class ConstraintWire
{
    public static IEnumerable<V1.SpanConstraint> Write(IReadOnlyList<SpanConstraint> spans) =>
        spans.Select(span => new V1.SpanConstraint { Start = span.Start, End = span.End, Label = span.Label ?? "" });

    /// <summary>Keeps no more of a list than shows it to be too long.</summary>
    public static SpanConstraint[] Read(IReadOnlyList<V1.SpanConstraint> spans) =>
        spans.Count == 0 ? [] : [.. spans.Take(SpanConstraint.Limit + 1).Select(Read)];

    private static SpanConstraint Read(V1.SpanConstraint span) =>
        new(span.Start, span.End, span.Label.Length == 0 ? null : span.Label);
}
