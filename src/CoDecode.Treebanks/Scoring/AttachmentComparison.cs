namespace CoDecode.Treebanks.Scoring;

/// <summary>How a dependency parser differs from a baseline on the same gold trees.</summary>
/// <param name="Baseline">The baseline's counts.</param>
/// <param name="Unlabelled">The comparison by UAS.</param>
/// <param name="Labelled">The comparison by LAS.</param>
public sealed record AttachmentComparison(AttachmentCounts Baseline, Comparison Unlabelled, Comparison Labelled)
{
    public static AttachmentComparison Of(AttachmentEvaluation test, AttachmentEvaluation baseline)
    {
        return new AttachmentComparison(baseline.Counts, By(counts => counts.Attached), By(counts => counts.Labelled));

        Comparison By(Func<AttachmentCounts, int> right)
        {
            // With one gold and one test arc a word, an attachment score is an F1.
            BracketCounts Arcs(AttachmentCounts counts) => new(right(counts), counts.Words, counts.Words);
            BracketCounts[] ours = [.. test.Sentences.Select(score => Arcs(score.Counts))];
            BracketCounts[] theirs = [.. baseline.Sentences.Select(score => Arcs(score.Counts))];
            return new Comparison(
                Arcs(baseline.Counts),
                ours.Zip(theirs).Count(pair => pair.First.Matched > pair.Second.Matched),
                ours.Zip(theirs).Count(pair => pair.First.Matched < pair.Second.Matched),
                PermutationTest.PValue(ours, theirs));
        }
    }
}
