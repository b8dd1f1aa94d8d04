using CoDecode.Decoding;
using CoDecode.Reranking.Clusters;
using CoDecode.Reranking.Features;
using CoDecode.Reranking.Training;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking.Tests.Training;

/// <summary>Each list has two attachments of a prepositional phrase, and only one sort of clue says which is right.</summary>
[TestClass]
public sealed class WeightSearchTests
{
    private const FeatureFamilies Classic = FeatureFamilies.CharniakJohnson | FeatureFamilies.Collins;
    private const int Sentences = 160, ClassBit = 9;

    private static readonly HeadRules Heads = HeadRules.Builtin("penn");

    [TestMethod]
    [DataRow(FeatureFamilies.CharniakJohnson, FeatureFamilies.None)]
    [DataRow(FeatureFamilies.Collins, FeatureFamilies.None)]
    [DataRow(FeatureFamilies.Morphology, Classic)]
    [DataRow(FeatureFamilies.Dependency, Classic)]
    [DataRow(FeatureFamilies.Brown, Classic)]
    [DataRow(FeatureFamilies.Network, Classic)]
    public void Run_AClueThatOnlyOneFamilySees_IsLearnedWithItAndNotWithout(FeatureFamilies family, FeatureFamilies others)
    {
        var (with, without) = (Learn(family, others | family), Learn(family, others));

        Assert.AreEqual(1, with.Accuracy);
        Assert.IsLessThan(0.7, without.Accuracy);
    }

    [TestMethod]
    public void Run_ClassesThatPartDeepInThePaths_ChoosesADepthThatSeesThem() =>
        Assert.IsGreaterThanOrEqualTo(ClassBit + 1, Learn(FeatureFamilies.Brown, Classic | FeatureFamilies.Brown).Depth);

    private static (double Accuracy, int Depth) Learn(FeatureFamilies clue, FeatureFamilies families)
    {
        var random = new Random(1);
        bool[] high = [.. Enumerable.Range(0, 3 * Sentences).Select(_ => random.Next(2) == 0)];
        var sets = high.Select((isHigh, i) => Create(clue, families, i, isHigh)).Chunk(Sentences).ToArray();
        var clusters = high.Select((isHigh, i) => new ClusterEntry($"noun{i}", new string('0', ClassBit) + (isHigh ? 1 : 0), 1));
        var set = new FeatureSet(families, Heads) { Clusters = families.HasFlag(FeatureFamilies.Brown) ? new(clusters) : null };

        var fit = new WeightSearch(sets[0], sets[1], set, new RerankerOptions(Heads) { Threads = 1 }).Run();

        var pool = new ExtractorPool(fit.Set);
        var right = sets[2].Count(each =>
            Reranker.Reorder(each.List, pool.Read(each.List, each.Annotation, fit.Weights.Score))[0].Tree == each.Gold);
        return ((double)right / Sentences, fit.Set.ClusterDepth);
    }

    private static Example Create(FeatureFamilies clue, FeatureFamilies families, int number, bool isHigh)
    {
        bool Shows(FeatureFamilies family) => isHigh && (clue & family) != 0;
        var phrase = $"(PP (IN {(Shows(Classic) ? "with" : "of")}) (NP (NN noun{number})))";
        var high = TreebankReader.Parse($"(ROOT (VP (VB eat) (NP (NN rice)) {phrase}))");
        var low = TreebankReader.Parse($"(ROOT (VP (VB eat) (NP (NP (NN rice)) {phrase})))");
        var pass = new FirstPass([], [new(1, 4, 0, 0, Shows(FeatureFamilies.Network) ? 0.1f : 0.9f)], WordEvidence.None(0));
        var annotation = new Annotation(
            [.. high.Tokens.Select(token => token with { Features = Shows(FeatureFamilies.Morphology) ? "Case=i" : "Case=g" })],
            [new(0, "root"), new(1, "obj"), new(Shows(FeatureFamilies.Dependency) ? 1 : 2, "prep"), new(3, "pobj")])
        {
            Opinion = families.HasFlag(FeatureFamilies.Network) && number >= Sentences ? new(pass, new(["NP"], [[0]])) : null,
        };
        return new Example(isHigh ? high : low, [new ScoredTree(low, -1, []), new ScoredTree(high, -2, [])], annotation);
    }
}
