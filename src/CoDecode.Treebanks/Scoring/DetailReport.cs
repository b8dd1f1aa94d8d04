using CoDecode.Treebanks.Drawing;
using static CoDecode.Treebanks.Scoring.Figures;

namespace CoDecode.Treebanks.Scoring;

/// <summary>The sections after EVALB's report. They avoid its field names, for which scripts search.</summary>
public static class DetailReport
{
    internal const int NameWidth = 12;

    private const int LengthStep = 10;
    private const string CountsHeader = "    Gold    Test Matched  Recall   Prec.      F1";

    public static void Write(Evaluation evaluation, Comparison? comparison, TextWriter output)
    {
        WriteLabels("By label", "Label", evaluation.ByLabel, output);
        WriteByLength(evaluation, output);
        if (comparison is not null)
        {
            WriteComparison(evaluation.Totals, comparison, output);
        }
    }

    internal static void WriteLabels(
        string title, string heading, IReadOnlyDictionary<string, BracketCounts> labels, TextWriter output)
    {
        WriteTitle(title, output);
        output.WriteLine($"{heading,-NameWidth}{CountsHeader}");
        var rows = labels.OrderByDescending(row => row.Value.Gold).ThenBy(row => row.Key, StringComparer.Ordinal);
        foreach (var (label, counts) in rows)
        {
            var name = DisplayText.Of(label.Length == 0 ? "(none)" : label);
            output.WriteLine($"{name.Text}{new string(' ', Math.Max(0, NameWidth - name.Width))}{Columns(counts)}");
        }
    }

    /// <summary>The sentences in groups of similar length, each with its range of lengths.</summary>
    internal static IEnumerable<(string Range, List<T> Sentences)> Bands<T>(IEnumerable<T> sentences, Func<T, int> length) =>
        sentences
            .GroupBy(sentence => (length(sentence) - 1) / LengthStep * LengthStep)
            .OrderBy(band => band.Key)
            .Select(band => ($"{band.Key + 1}-{band.Key + LengthStep}", band.ToList()));

    internal static void WriteChanges(double gain, int sentences, Comparison comparison, TextWriter output)
    {
        output.WriteField("Difference", (gain < 0 ? "-" : "+") + Format(Math.Abs(gain)));
        output.WriteField("Sentences improved", comparison.Improved);
        output.WriteField("Sentences worsened", comparison.Worsened);
        output.WriteField("Sentences unchanged", sentences - comparison.Improved - comparison.Worsened);
        output.WriteField("p (paired permutation)", PValue(comparison.PValue));
    }

    internal static void WriteTitle(string title, TextWriter output)
    {
        output.WriteLine();
        output.WriteLine($"=== {title} ===");
    }

    private static void WriteByLength(Evaluation evaluation, TextWriter output)
    {
        WriteTitle("By length", output);
        output.WriteLine($"{"Words",-NameWidth}{CountsHeader} Sentences");
        var valid = evaluation.Sentences.Where(score => score.Status == SentenceStatus.Valid);
        foreach (var (range, band) in Bands(valid, score => score.Length))
        {
            var totals = new ScoreTotals(band);
            output.WriteLine($"{range,-NameWidth}{Columns(totals.Brackets)} {totals.Valid,9}");
        }
    }

    private static void WriteComparison(ScoreTotals totals, Comparison comparison, TextWriter output)
    {
        WriteTitle("Against the baseline", output);
        output.WriteField("F1", F1(totals.Brackets));
        output.WriteField("Baseline F1", F1(comparison.Baseline));
        WriteChanges(totals.Brackets.F1 - comparison.Baseline.F1, totals.Sentences, comparison, output);
    }

    private static string Columns(BracketCounts counts) =>
        $" {counts.Gold,7} {counts.Test,7} {counts.Matched,7} " +
        $"{Format(counts.Recall),7} {Format(counts.Precision),7} {F1(counts),7}";
}
