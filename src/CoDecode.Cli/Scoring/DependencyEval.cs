using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Cli.Scoring;

/// <summary>What <c>eval</c> does with dependency files.</summary>
internal static class DependencyEval
{
    /// <summary>Prints the report and returns whether every sentence was scored.</summary>
    public static bool Run(ScoringSource goldSource, ScoringSource testSource, ScoringSource? baselineSource, bool json)
    {
        var gold = DependencyFile.Of(goldSource);
        if (gold.Sentences.Count == 0)
        {
            throw new BadInputException($"{gold.Name}: there are no sentences");
        }

        var test = new AttachmentEvaluation(gold, DependencyFile.Of(testSource));
        var baseline = baselineSource is null ? null : new AttachmentEvaluation(gold, DependencyFile.Of(baselineSource));
        var comparison = baseline is null ? null : AttachmentComparison.Of(test, baseline);
        using (var output = Terminal.OpenOutput())
        {
            if (json)
            {
                AttachmentReport.WriteJson(test, comparison, output);
            }
            else
            {
                AttachmentReport.WriteText(test, comparison, output);
            }
        }

        var passed = ReportErrors(test);
        return (baseline is null || ReportErrors(baseline)) && passed;
    }

    /// <summary>The report has no row for each sentence, so every one in error is named here.</summary>
    private static bool ReportErrors(AttachmentEvaluation evaluation)
    {
        foreach (var (index, score) in evaluation.Sentences.Index().Where(row => row.Item.Problem is not null))
        {
            Terminal.Note($"warning: sentence {index + 1} is in error: {score.Problem}");
        }

        if (evaluation.Errors > 0)
        {
            var strict = evaluation.StrictCounts;
            Terminal.Note(
                $"error: {evaluation.Name}: the scores leave out {evaluation.Errors} of {evaluation.Sentences.Count} " +
                "sentences; with their words counted as wrong, " +
                $"UAS is {Figures.Format(strict.Uas)} and LAS {Figures.Format(strict.Las)}");
        }

        return evaluation.Errors == 0;
    }
}
