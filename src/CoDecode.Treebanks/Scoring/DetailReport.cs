using CoDecode.Treebanks.Drawing;
using static CoDecode.Treebanks.Scoring.Figures;

namespace CoDecode.Treebanks.Scoring;

/// <summary>The sections after EVALB's report. They avoid its field names, for which scripts search.</summary>
public static class DetailReport
{
    private const int LengthStep = 10;
    private const int NameWidth = 12;
    private const string CountsHeader = "    Gold    Test Matched  Recall   Prec.      F1";

    public static void Write(Evaluation evaluation, Comparison? comparison, TextWriter output)
    {
        WriteByLabel(evaluation, output);
        WriteByLength(evaluation, output);
        if (comparison is not null)
        {
            WriteComparison(evaluation.Totals, comparison, output);
        }
    }

    private static void WriteByLabel(Evaluation evaluation, TextWriter output)
    {
        WriteTitle("By label", output);
        output.WriteLine($"{"Label",-NameWidth}{CountsHeader}");
        var rows = evaluation.ByLabel.OrderByDescending(row => row.Value.Gold).ThenBy(row => row.Key, StringComparer.Ordinal);
        foreach (var (label, counts) in rows)
        {
            var name = DisplayText.Of(label.Length == 0 ? "(none)" : label);
            output.WriteLine($"{name.Text}{new string(' ', Math.Max(0, NameWidth - name.Width))}{Columns(counts)}");
        }
    }

    private static void WriteByLength(Evaluation evaluation, TextWriter output)
    {
        WriteTitle("By length", output);
        output.WriteLine($"{"Words",-NameWidth}{CountsHeader} Sentences");
        var bands = evaluation.Sentences
            .Where(score => score.Status == SentenceStatus.Valid)
            .GroupBy(score => (score.Length - 1) / LengthStep * LengthStep)
            .OrderBy(band => band.Key);
        foreach (var band in bands)
        {
            var totals = new ScoreTotals(band);
            var range = $"{band.Key + 1}-{band.Key + LengthStep}";
            output.WriteLine($"{range,-NameWidth}{Columns(totals.Brackets)} {totals.Valid,9}");
        }
    }

    private static void WriteComparison(ScoreTotals totals, Comparison comparison, TextWriter output)
    {
        var gain = totals.Brackets.F1 - comparison.Baseline.F1;
        WriteTitle("Against the baseline", output);
        output.WriteField("F1", F1(totals.Brackets));
        output.WriteField("Baseline F1", F1(comparison.Baseline));
        output.WriteField("Difference", (gain < 0 ? "-" : "+") + Format(Math.Abs(gain)));
        output.WriteField("Sentences improved", comparison.Improved);
        output.WriteField("Sentences worsened", comparison.Worsened);
        output.WriteField("Sentences unchanged", totals.Sentences - comparison.Improved - comparison.Worsened);
        output.WriteField("p (paired permutation)", PValue(comparison.PValue));
    }

    private static void WriteTitle(string title, TextWriter output)
    {
        output.WriteLine();
        output.WriteLine($"=== {title} ===");
    }

    private static string Columns(BracketCounts counts) =>
        $" {counts.Gold,7} {counts.Test,7} {counts.Matched,7} " +
        $"{Format(counts.Recall),7} {Format(counts.Precision),7} {F1(counts),7}";
}
