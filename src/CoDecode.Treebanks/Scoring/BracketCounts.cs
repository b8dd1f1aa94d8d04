namespace CoDecode.Treebanks.Scoring;

/// <summary>The counts behind precision, recall and F1, for one sentence or summed over many.</summary>
public readonly record struct BracketCounts(int Matched, int Gold, int Test)
{
    /// <summary>A percentage, like <see cref="Recall"/> and <see cref="F1"/>; 0 when there is nothing to count.</summary>
    public double Precision => Percentage(Matched, Test);

    public double Recall => Percentage(Matched, Gold);

    public double F1 => Percentage(2L * Matched, (long)Gold + Test);

    public static BracketCounts operator +(BracketCounts a, BracketCounts b) =>
        new(a.Matched + b.Matched, a.Gold + b.Gold, a.Test + b.Test);

    /// <summary>Matches labelled phrases, each at most once. The root and the tags do not count.</summary>
    public static BracketCounts Of(Tree gold, Tree test)
    {
        var unmatched = gold.Constituents.CountBy(phrase => phrase).ToDictionary();
        var matched = 0;
        foreach (var phrase in test.Constituents)
        {
            if (unmatched.GetValueOrDefault(phrase) > 0)
            {
                unmatched[phrase]--;
                matched++;
            }
        }

        return new BracketCounts(matched, gold.Constituents.Count, test.Constituents.Count);
    }

    internal static double Percentage(long part, long whole) => whole == 0 ? 0 : 100.0 * part / whole;
}
