using CoDecode.Decoding;
using CoDecode.Reranking.Fusion;
using CoDecode.Treebanks.Scoring;
using static CoDecode.Reranking.Tests.Fusion.Samples;

namespace CoDecode.Reranking.Tests.Fusion;

[TestClass]
public sealed class FusionTunerTests
{
    [TestMethod]
    public void Tune_RandomLists_ReportsWhatItsOptionsScoreOnAnyThreads()
    {
        var random = new Random(1);
        var lists = Enumerable.Range(0, 20).Select(i => RandomList(random, words: 5, trees: i % 10)).ToArray();
        var gold = Array.ConvertAll(lists, list => (list.Length > 0 ? list : RandomList(random, 5, 1))[^1].Tree);
        double Score(Func<ScoredTree[], ScoredTree> choose) => lists
            .Zip(gold, (list, tree) => BracketCounts.Of(tree, list.Length == 0 ? new([], []) : choose(list).Tree))
            .Aggregate((a, b) => a + b).F1;

        var tuned = FusionTuner.Tune(lists, gold, EvalParameters.Default, threads: 1);

        Assert.AreEqual((Score(list => Fuser.Fuse(list, tuned.Options)), Score(list => list[0])), (tuned.F1, tuned.FirstTreeF1));
        Assert.AreEqual(tuned, FusionTuner.Tune(lists, gold, EvalParameters.Default, threads: 3));
    }

    [TestMethod]
    public void Tune_OverconfidentScores_FlattensThem()
    {
        ScoredTree[] list = [Scored("(A (t a))", 0.9), .. Enumerable.Repeat(Scored("(B (t a))", 0.001), 4)];
        var tuned = FusionTuner.Tune([list], [list[1].Tree], EvalParameters.Default);
        Assert.AreEqual((0.0, 100.0), (tuned.FirstTreeF1, tuned.F1));
        Assert.IsLessThan(0.2, tuned.Options.Beta);
    }

    [TestMethod]
    public void Tune_ConfidencesThatKnowBetter_ChoosesThem()
    {
        ScoredTree[] list = [Scored("(A (t a))", 0.9, 0.1f), Scored("(B (t a))", 0.1, 0.9f)];
        var tuned = FusionTuner.Tune([list], [list[1].Tree], EvalParameters.Default);
        Assert.AreEqual((Weighting.Confidence, 100.0), (tuned.Options.Weighting, tuned.F1));
    }

    [TestMethod]
    public void Best_ASpikeBesideAPlateau_TakesThePlateau()
    {
        var grid = new TuningGrid(Weighting.Score, new FixedSettings(N: 50, Beta: 1));
        var scores = Array.ConvertAll(grid.Thresholds, t => t == 0.3 ? 81 : t is > 0.45 and < 0.59 ? 80.6 : 80);
        Assert.AreEqual(new FusionOptions { Threshold = 0.52 }, grid[grid.Best(scores).Point]);
    }
}
