namespace CoDecode.Treebanks.Scoring;

/// <summary>The values are the ones that EVALB prints.</summary>
public enum SentenceStatus
{
    Valid = 0,

    /// <summary>A tree is malformed, or the two trees have different words.</summary>
    Error = 1,

    /// <summary>The test tree has no words.</summary>
    Skipped = 2,
}

/// <summary>One row of the report. The counts of a sentence that is not valid are 0.</summary>
/// <param name="Status">Whether the sentence was scored.</param>
/// <param name="Length">The gold words that count towards the length.</param>
public sealed record SentenceScore(SentenceStatus Status, int Length)
{
    public BracketCounts Brackets { get; init; }

    /// <summary>The test brackets that cross a gold one.</summary>
    public int Crossing { get; init; }

    public int Words { get; init; }

    public int CorrectTags { get; init; }

    /// <summary>The gold brackets of a sentence that was not scored.</summary>
    public int UnscoredBrackets { get; init; }

    /// <summary>Where and why the sentence was not scored, or null.</summary>
    public string? Problem { get; init; }
}
