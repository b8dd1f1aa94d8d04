using System.Globalization;

namespace CoDecode.Treebanks.Scoring;

/// <summary>Prints scores with EVALB's digits.</summary>
public static class Figures
{
    /// <summary>Two decimals. Like C, it rounds an exact tie, which is always a multiple of 1/8, to the even digit.</summary>
    public static string Format(double value) =>
        (double.IsInteger(value * 8) ? Math.Round(value, 2, MidpointRounding.ToEven) : value)
        .ToString("F2", CultureInfo.InvariantCulture);

    /// <summary>F1 by way of the two percentages, as EVALB computes it; the last bit can decide a tie.</summary>
    public static string F1(BracketCounts counts) =>
        Format(counts.Matched == 0 ? 0 : 2 * counts.Precision * counts.Recall / (counts.Precision + counts.Recall));

    public static string PValue(double value) => value.ToString("F4", CultureInfo.InvariantCulture);

    internal static string Share(int part, int whole) => Format(BracketCounts.Percentage(part, whole));
}
