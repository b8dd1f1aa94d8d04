using CoDecode.Treebanks.Scoring;

namespace CoDecode.Treebanks.Tests.Scoring;

internal static class Scores
{
    /// <summary>Scores two texts as the files <c>gold</c> and <c>test</c>.</summary>
    public static Evaluation Of(string gold, string test, string? parameters = null)
    {
        using var folder = new ScratchFolder();
        return OfFiles(folder.Write("gold", gold), folder.Write("test", test), parameters);
    }

    public static Evaluation OfFiles(string gold, string test, string? parameters = null) => new(
        BracketingFile.Read(gold, encoding: null, note: null),
        BracketingFile.Read(test, encoding: null, note: null),
        parameters is null ? EvalParameters.Default : EvalParameters.Parse(parameters.Split('\n'), "parameters"));

    /// <summary>The report's status column, a digit for each sentence.</summary>
    public static string Statuses(this Evaluation evaluation) =>
        string.Concat(evaluation.Sentences.Select(score => (int)score.Status));
}
