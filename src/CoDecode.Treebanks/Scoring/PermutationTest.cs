namespace CoDecode.Treebanks.Scoring;

/// <summary>The paired permutation test (approximate randomization) on corpus F1.</summary>
public static class PermutationTest
{
    public const int Shuffles = 10_000;

    private const int Seed = 1;
    private const double Rounding = 1e-10;

    /// <summary>
    /// The chance of a difference in F1 at least this large, in either direction, if the two systems were interchangeable.
    /// The observed pairing counts as one shuffle, so the result is never 0.
    /// </summary>
    /// <param name="a">One system's counts, a sentence each.</param>
    /// <param name="b">The other system's counts for the same sentences.</param>
    public static double PValue(IReadOnlyList<BracketCounts> a, IReadOnlyList<BracketCounts> b)
    {
        if (a.Count != b.Count)
        {
            throw new ArgumentException("Both systems must be scored on the same sentences.", nameof(b));
        }

        var totalA = a.Aggregate(default(BracketCounts), (sum, counts) => sum + counts);
        var totalB = b.Aggregate(default(BracketCounts), (sum, counts) => sum + counts);
        var observed = Math.Abs(totalA.F1 - totalB.F1);

        // Swapping a sentence moves its difference from one total to the other; equal sentences change nothing.
        var differences = b.Zip(a, Subtract).Where(difference => difference != default).ToArray();
        var random = new Random(Seed);
        var atLeastAsLarge = 0;
        for (var shuffle = 0; shuffle < Shuffles; shuffle++)
        {
            var moved = SumOfRandomHalf(differences, random);
            if (Math.Abs((totalA + moved).F1 - Subtract(totalB, moved).F1) >= observed - Rounding)
            {
                atLeastAsLarge++;
            }
        }

        return (atLeastAsLarge + 1.0) / (Shuffles + 1);
    }

    private static BracketCounts SumOfRandomHalf(BracketCounts[] differences, Random random)
    {
        var sum = default(BracketCounts);
        foreach (var difference in differences)
        {
            if (random.Next(2) == 1)
            {
                sum += difference;
            }
        }

        return sum;
    }

    private static BracketCounts Subtract(BracketCounts a, BracketCounts b) =>
        new(a.Matched - b.Matched, a.Gold - b.Gold, a.Test - b.Test);
}
