using CoDecode.Decoding;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class CalibratorTests
{
    private static readonly Token[] Tokens = [new("a", "T"), new("b", "T"), new("c", "T")];

    // Each parse has one bracket, which is right with the chance sigmoid(0.5 · score − 0.4). Half of the gold trees have a
    // further one that the parse misses, so a tree is right half as often as its bracket.
    [TestMethod]
    [DataRow(1f, 0f)]
    [DataRow(0.25f, 1f)]
    public void Fit_OverconfidentParser_FindsTheTrueCurveFromAnyStart(float slope, float intercept)
    {
        var random = new Random(1);
        float[] scores = [.. Enumerable.Range(0, 4000).Select(_ => (8 * random.NextSingle()) - 3)];
        Constituent[] Extra() => random.Next(2) == 0 ? [new("S", 0, 3)] : [];
        Tree[] gold =
        [
            .. scores.Select(score => random.NextDouble() < 1 / (1 + Math.Exp(0.4 - (0.5 * score))) ? "X" : "Y")
                .Select(label => new Tree(Tokens, [.. Extra(), new(label, 0, 2)])),
        ];

        var fitted = Calibrator.Fit(gold, new Calibration(slope, intercept, 3, 3), calibration => Parse(scores, calibration));

        Assert.AreEqual(0.5, fitted.Slope, 0.05);
        Assert.AreEqual(-0.4, fitted.Intercept, 0.1);
        foreach (var third in Parse(scores, fitted).Zip(gold).OrderBy(pair => pair.First.Confidence).Chunk(1334))
        {
            Assert.AreEqual(third.Average(pair => pair.First.Tree.Equals(pair.Second) ? 1 : 0),
                third.Average(pair => pair.First.Confidence), 0.04);
        }
    }

    [TestMethod]
    public void Fit_NoDevTrees_KeepsTheStart() =>
        Assert.AreEqual(Calibration.None, Calibrator.Fit([], Calibration.None, _ => []));

    [TestMethod]
    [DataRow("X")]
    [DataRow("Y")]
    public void Fit_CertainParsesAllRightOrAllWrong_StillRanksByScore(string label)
    {
        float[] scores = [-200, 0, 1, 2, 200];

        var fitted = Calibrator.Fit(
            [.. scores.Select(_ => new Tree(Tokens, [new(label, 0, 2)]))], Calibration.None,
            calibration => Parse(scores, calibration));

        Assert.IsGreaterThan(fitted.OfBracket(0), fitted.OfBracket(2));
        Assert.IsGreaterThan(fitted.OfTree(-2), fitted.OfTree(-1));
    }

    private static ScoredTree[] Parse(float[] scores, Calibration calibration) => Array.ConvertAll(scores, score =>
        new ScoredTree(new Tree(Tokens, [new("X", 0, 2)]), score, [calibration.OfBracket(score)])
        {
            Confidence = calibration.OfTree(MathF.Log(calibration.OfBracket(score))),
        });
}
