using static CoDecode.Treebanks.Scoring.Figures;

namespace CoDecode.Treebanks.Scoring;

/// <summary>EVALB's report. Scripts parse it, so every space and misspelling is part of the format.</summary>
public static class EvalbReport
{
    private static readonly string Rule = new('=', 76);

    public static void Write(Evaluation evaluation, TextWriter output)
    {
        output.WriteLine("  Sent.                        Matched  Bracket   Cross        Correct Tag");
        output.WriteLine(" ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy");
        output.WriteLine(Rule);
        foreach (var (index, score) in evaluation.Sentences.Index())
        {
            WriteSentence(index + 1, score, output);
        }

        output.WriteLine(Rule);
        WriteTotals(evaluation.Totals, output);
        output.WriteLine("=== Summary ===");
        WriteSummary("All", evaluation.Totals, output);
        var cutoff = evaluation.Parameters.CutoffLength;
        WriteSummary($"len<={cutoff}", new ScoreTotals(evaluation.Sentences.Where(score => score.Length <= cutoff)), output);
    }

    internal static void WriteField(this TextWriter output, string name, object value) =>
        output.WriteLine($"{name,-26}= {value,6}");

    private static void WriteSentence(int number, SentenceScore score, TextWriter output)
    {
        var counts = score.Brackets;
        output.WriteLine(
            $"{number,4}  {score.Length,3}    {(int)score.Status}  {Format(counts.Recall),6} {Format(counts.Precision),6}   " +
            $"{counts.Matched,3}    {counts.Gold,3}  {counts.Test,3}    {score.Crossing,3}   " +
            $"{score.Words,4}  {score.CorrectTags,4}   {Share(score.CorrectTags, score.Words),6}");
    }

    private static void WriteTotals(ScoreTotals totals, TextWriter output)
    {
        if (totals.Brackets is { Gold: > 0, Test: > 0 } counts)
        {
            output.Write(
                $"{Format(counts.Recall),22} {Format(counts.Precision),6} " +
                $"{counts.Matched,6} {counts.Gold,5} {counts.Test,5}  {totals.Crossing,5}");
        }

        output.WriteLine($"  {totals.Words,5} {totals.CorrectTags,5}   {Format(totals.Tagging),6}");
    }

    private static void WriteSummary(string title, ScoreTotals totals, TextWriter output)
    {
        output.WriteLine();
        output.WriteLine($"-- {title} --");
        output.WriteField("Number of sentence", totals.Sentences);
        output.WriteField("Number of Error sentence", totals.Errors);
        output.WriteField("Number of Skip  sentence", totals.Skipped);
        output.WriteField("Number of Valid sentence", totals.Valid);
        output.WriteField("Bracketing Recall", Format(totals.Brackets.Recall));
        output.WriteField("Bracketing Precision", Format(totals.Brackets.Precision));
        output.WriteField("Bracketing FMeasure", F1(totals.Brackets));
        output.WriteField("Complete match", Share(totals.Complete, totals.Valid));
        output.WriteField("Average crossing", Format(totals.Valid == 0 ? 0 : (double)totals.Crossing / totals.Valid));
        output.WriteField("No crossing", Share(totals.WithoutCrossing, totals.Valid));
        output.WriteField("2 or less crossing", Share(totals.WithAtMostTwoCrossing, totals.Valid));
        output.WriteField("Tagging accuracy", Format(totals.Tagging));
    }
}
