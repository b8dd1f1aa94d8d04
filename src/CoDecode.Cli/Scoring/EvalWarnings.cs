using CoDecode.Treebanks.Scoring;

namespace CoDecode.Cli.Scoring;

/// <summary>Tells the user whatever makes a score mean less than it seems to.</summary>
internal static class EvalWarnings
{
    private const int ShownOfEachStatus = 10;

    /// <summary>Prints the warnings and returns whether the run counts as a success.</summary>
    public static bool Report(Evaluation evaluation)
    {
        foreach (var root in evaluation.CountedRoots)
        {
            Terminal.Note(root.Length == 0
                ? "warning: an unlabelled root counts as a bracket under these parameters; 'codecode convert' labels it ROOT"
                : $"warning: {root} counts as a bracket; to leave the root out, add 'DELETE_LABEL {root}' to the parameters");
        }

        ListProblems(evaluation, SentenceStatus.Error, "is in error");
        ListProblems(evaluation, SentenceStatus.Skipped, "was skipped");
        var totals = evaluation.Totals;
        if (totals.Valid == 0)
        {
            Terminal.Note($"error: {evaluation.Name}: no sentence could be scored");
            return false;
        }

        var passed = totals.Errors <= evaluation.Parameters.MaxErrors;
        if (totals.Valid < totals.Sentences)
        {
            Terminal.Note(
                $"{(passed ? "warning" : "error")}: {evaluation.Name}: the scores leave out " +
                $"{totals.Sentences - totals.Valid} of {totals.Sentences} sentences ({totals.Errors} in error, " +
                $"{totals.Skipped} skipped); with their brackets counted as missed, F1 is {Figures.Format(totals.StrictF1)}");
        }

        return passed;
    }

    private static void ListProblems(Evaluation evaluation, SentenceStatus status, string verdict)
    {
        var found = evaluation.Sentences.Index().Where(row => row.Item.Status == status).ToList();
        foreach (var (index, score) in found.Take(ShownOfEachStatus))
        {
            Terminal.Note($"warning: sentence {index + 1} {verdict}: {score.Problem}");
        }

        if (found.Count > ShownOfEachStatus)
        {
            Terminal.Note($"warning: and {found.Count - ShownOfEachStatus} more, which have status {(int)status} in the report");
        }
    }
}
