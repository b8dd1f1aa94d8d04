using System.Text.Json.Nodes;
using static CoDecode.Treebanks.Scoring.Figures;

namespace CoDecode.Treebanks.Scoring;

/// <summary>Prints attachment scores as text or as JSON, with the same digits.</summary>
public static class AttachmentReport
{
    public static void WriteText(AttachmentEvaluation evaluation, AttachmentComparison? comparison, TextWriter output)
    {
        output.WriteLine("=== Summary ===");
        output.WriteField("Sentences", evaluation.Sentences.Count);
        output.WriteField("Sentences in error", evaluation.Errors);
        output.WriteField("Words", evaluation.Counts.Words);
        output.WriteField("UAS", Format(evaluation.Counts.Uas));
        output.WriteField("LAS", Format(evaluation.Counts.Las));
        output.WriteField("Exact match, unlabelled", Format(evaluation.WholeSentences.Uas));
        output.WriteField("Exact match, labelled", Format(evaluation.WholeSentences.Las));
        output.WriteField("Tagging accuracy", Format(evaluation.Tagging));
        DetailReport.WriteLabels("By relation", "Relation", evaluation.ByRelation(), output);
        WriteByLength(evaluation, output);
        if (comparison is not null)
        {
            WriteComparison("UAS", evaluation.Counts.Uas, comparison.Baseline.Uas, comparison.Unlabelled);
            WriteComparison("LAS", evaluation.Counts.Las, comparison.Baseline.Las, comparison.Labelled);
        }

        void WriteComparison(string metric, double score, double baseline, Comparison by)
        {
            DetailReport.WriteTitle($"{metric} against the baseline", output);
            output.WriteField($"Baseline {metric}", Format(baseline));
            DetailReport.WriteChanges(score - baseline, evaluation.Sentences.Count, by, output);
        }
    }

    public static void WriteJson(AttachmentEvaluation evaluation, AttachmentComparison? comparison, TextWriter output)
    {
        var report = new JsonObject
        {
            ["sentences"] = evaluation.Sentences.Count,
            ["errors"] = evaluation.Errors,
            ["uas"] = JsonNode.Parse(Format(evaluation.Counts.Uas)),
            ["las"] = JsonNode.Parse(Format(evaluation.Counts.Las)),
            ["exact_unlabelled"] = JsonNode.Parse(Format(evaluation.WholeSentences.Uas)),
            ["exact_labelled"] = JsonNode.Parse(Format(evaluation.WholeSentences.Las)),
            ["tagging"] = JsonNode.Parse(Format(evaluation.Tagging)),
        };
        if (comparison is not null)
        {
            report["baseline_uas"] = JsonNode.Parse(Format(comparison.Baseline.Uas));
            report["baseline_las"] = JsonNode.Parse(Format(comparison.Baseline.Las));
            report["p_value"] = JsonNode.Parse(PValue(comparison.Labelled.PValue));
            report["p_value_uas"] = JsonNode.Parse(PValue(comparison.Unlabelled.PValue));
        }

        output.WriteLine(report.ToJsonString());
    }

    private static void WriteByLength(AttachmentEvaluation evaluation, TextWriter output)
    {
        DetailReport.WriteTitle("By length", output);
        output.WriteLine($"{"Words",-DetailReport.NameWidth}     UAS     LAS Sentences");
        foreach (var (range, band) in DetailReport.Bands(evaluation.Valid, score => score.Length))
        {
            var counts = AttachmentCounts.Sum(band.Select(score => score.Counts));
            output.WriteLine($"{range,-DetailReport.NameWidth} {Format(counts.Uas),7} {Format(counts.Las),7} {band.Count,9}");
        }
    }
}
