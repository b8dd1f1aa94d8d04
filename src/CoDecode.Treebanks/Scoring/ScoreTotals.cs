namespace CoDecode.Treebanks.Scoring;

/// <summary>The sums over some sentences. As in EVALB, the scores cover the valid sentences only.</summary>
public sealed class ScoreTotals
{
    public ScoreTotals(IEnumerable<SentenceScore> scores)
    {
        foreach (var score in scores)
        {
            Sentences++;
            Errors += score.Status == SentenceStatus.Error ? 1 : 0;
            Skipped += score.Status == SentenceStatus.Skipped ? 1 : 0;
            UnscoredBrackets += score.UnscoredBrackets;
            if (score.Status == SentenceStatus.Valid)
            {
                Brackets += score.Brackets;
                Crossing += score.Crossing;
                Words += score.Words;
                CorrectTags += score.CorrectTags;
                Complete += score.Brackets.Matched == Math.Max(score.Brackets.Gold, score.Brackets.Test) ? 1 : 0;
                WithoutCrossing += score.Crossing == 0 ? 1 : 0;
                WithAtMostTwoCrossing += score.Crossing <= 2 ? 1 : 0;
            }
        }
    }

    public int Sentences { get; }

    public int Errors { get; }

    public int Skipped { get; }

    public int Valid => Sentences - Errors - Skipped;

    public BracketCounts Brackets { get; }

    /// <summary>The gold brackets of the sentences that were not scored.</summary>
    public int UnscoredBrackets { get; }

    /// <summary>F1 when the brackets of the sentences that were not scored count as missed.</summary>
    public double StrictF1 => (Brackets + new BracketCounts(0, UnscoredBrackets, 0)).F1;

    public double Tagging => BracketCounts.Percentage(CorrectTags, Words);

    internal int Crossing { get; }

    internal int Words { get; }

    internal int CorrectTags { get; }

    internal int Complete { get; }

    internal int WithoutCrossing { get; }

    internal int WithAtMostTwoCrossing { get; }
}
