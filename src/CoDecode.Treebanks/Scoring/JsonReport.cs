using System.Text.Json.Nodes;

namespace CoDecode.Treebanks.Scoring;

/// <summary>The totals as one JSON object on one line, with the same digits as the text report.</summary>
public static class JsonReport
{
    public static void Write(ScoreTotals totals, Comparison? comparison, TextWriter output)
    {
        var report = new JsonObject
        {
            ["sentences"] = totals.Sentences,
            ["errors"] = totals.Errors,
            ["skipped"] = totals.Skipped,
            ["precision"] = JsonNode.Parse(Figures.Format(totals.Brackets.Precision)),
            ["recall"] = JsonNode.Parse(Figures.Format(totals.Brackets.Recall)),
            ["f1"] = JsonNode.Parse(Figures.F1(totals.Brackets)),
            ["tagging"] = JsonNode.Parse(Figures.Format(totals.Tagging)),
        };
        if (comparison is not null)
        {
            report["baseline_f1"] = JsonNode.Parse(Figures.F1(comparison.Baseline));
            report["p_value"] = JsonNode.Parse(Figures.PValue(comparison.PValue));
        }

        output.WriteLine(report.ToJsonString());
    }
}
