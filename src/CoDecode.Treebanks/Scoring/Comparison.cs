namespace CoDecode.Treebanks.Scoring;

/// <summary>How a parser differs from a baseline on the same gold trees.</summary>
/// <param name="Baseline">The baseline's counts.</param>
/// <param name="Improved">Sentences with a higher F1 than in the baseline. One that was not scored has an F1 of 0.</param>
/// <param name="Worsened">Sentences with a lower F1.</param>
/// <param name="PValue">The significance of the difference between the two reported F1 scores.</param>
public sealed record Comparison(BracketCounts Baseline, int Improved, int Worsened, double PValue)
{
    public static Comparison Of(Evaluation test, Evaluation baseline)
    {
        var changes = test.Sentences.Zip(baseline.Sentences, (a, b) => F1(a).CompareTo(F1(b))).ToList();
        return new Comparison(
            baseline.Totals.Brackets,
            changes.Count(change => change > 0),
            changes.Count(change => change < 0),
            PermutationTest.PValue(Counts(test), Counts(baseline)));
    }

    /// <summary>Finding no phrase where there is none is a perfect result.</summary>
    private static double F1(SentenceScore score) =>
        score.Status == SentenceStatus.Valid && score.Brackets == default ? 100 : score.Brackets.F1;

    private static BracketCounts[] Counts(Evaluation evaluation) => [.. evaluation.Sentences.Select(score => score.Brackets)];
}
