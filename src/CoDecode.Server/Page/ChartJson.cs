using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using CoDecode.Decoding;

namespace CoDecode.Server.Page;

/// <summary>A chart trace as the chart route sends it. The names here are public and must not change.</summary>
internal static class ChartJson
{
    private const int Decimals = 4;

    /// <summary>The replies are never part of a page's markup, so they need only the escapes of JSON itself.</summary>
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static string Write(ChartTrace? trace) => JsonSerializer.Serialize(trace?.Members.Select(Shape) ?? [], Options);

    private static object Shape(TracedMember member) => new
    {
        member = member.Name,
        omitted = member.Omitted,
        cells = member.Cells.Select(cell => new
        {
            start = cell.Start,
            end = cell.End,
            caches = cell.Caches.Select(cache => new { labels = cache.Labels, hypotheses = cache.Hypotheses.Select(Shape) }),
        }),
    };

    private static object Shape(TracedHypothesis hypothesis) => new
    {
        form = hypothesis.Form,
        baseline = Round(hypothesis.Baseline),
        rankBefore = hypothesis.Rank,
        inherited = Round(hypothesis.Reranking?.Inherited),
        consensus = Round(hypothesis.Reranking?.Total - hypothesis.Baseline),
        total = Round(hypothesis.Reranking?.Total),
        rankAfter = hypothesis.Reranking?.Rank,
        inTree = hypothesis.Reranking?.InTree,
    };

    private static double? Round(float? score) => score is { } value ? Math.Round(value, Decimals) : null;
}
