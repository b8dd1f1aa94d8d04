using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Members.Tuning;

/// <summary>Fits confidences to how often they come true on a dev set (Platt scaling).</summary>
internal static class Calibrator
{
    /// <summary>For a member alone.</summary>
    public static Calibration Fit(IReadOnlyList<Tree> gold, RecordedMember member, Sentence[] sentences, int threads) =>
        Fit(gold, Calibration.None, calibration =>
        {
            member.Calibration = calibration;
            return Batches.ParseAlone(member, sentences, threads);
        });

    /// <param name="gold">The dev trees.</param>
    /// <param name="start">A first guess, which the fit stays near if the dev set is small.</param>
    /// <param name="parse">Parses the dev sentences under a calibration.</param>
    public static Calibration Fit(IReadOnlyList<Tree> gold, Calibration start, Func<Calibration, ScoredTree[]> parse)
    {
        start = start with { TreeSlope = 1, TreeIntercept = 0 };
        var (slope, intercept) = Curve(
            gold.Zip(parse(start), (right, tree) => tree.Confidences.Zip(Judge(right, tree.Tree))).SelectMany(cases => cases));
        var fitted = start with { Slope = slope * start.Slope, Intercept = (slope * start.Intercept) + intercept };
        (slope, intercept) = Curve(
            gold.Zip(parse(fitted), (right, tree) => (tree.Confidence, IsExact(BracketCounts.Of(right, tree.Tree)))));
        return fitted with { TreeSlope = slope, TreeIntercept = intercept };
    }

    private static bool IsExact(BracketCounts counts) => counts.Matched == counts.Gold && counts.Matched == counts.Test;

    private static IEnumerable<bool> Judge(Tree gold, Tree parse)
    {
        var unmatched = gold.Constituents.ToList();
        return [.. parse.Constituents.Select(unmatched.Remove)];
    }

    private static (float Slope, float Intercept) Curve(IEnumerable<(float Confidence, bool Right)> cases)
    {
        static float LogOdds(float p) => MathF.Log(Math.Max(p, 1e-30f) / Math.Max(1 - p, 1e-7f));
        var weights = LogisticRegression.Fit(
            [.. cases.Select(item => (new[] { LogOdds(item.Confidence), 1 }, item.Right))], prior: [1, 0],
            floors: [0.05, double.NegativeInfinity]);
        return ((float)weights[0], (float)weights[1]);
    }
}
