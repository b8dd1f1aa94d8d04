using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class WarmStartTests
{
    private static readonly Sentence[] Sentences = Batches.SentencesOf(Samples.Deep.TakeLast(20));

    private static SpanModel Earlier => Samples.Inside(Samples.DeepModel);

    [TestMethod]
    public void Initialise_SameStandardWithLabelsAndTagsRenumbered_ParsesAsTheEarlierModel()
    {
        // These names sort before the others, so every old label and tag gets a new number.
        var novel = TreebankReader.Parse("(ROOT (AAA (!! zzyzx) (!! zzyzx)))");

        var warm = Start([novel, .. Samples.Deep.SkipLast(20)]);

        // The new chain and tag start at random, and must not compete with the copied ones.
        warm.Network.Chains.Bias[0][0] = warm.Network.Tags.Bias[0][0] = -100;
        warm.Network.Prepare();
        var parses = new MemberDecoder(new SpanMember(warm, "", "", []), [], new ConsensusOptions()).DecodeAlone(Sentences);
        var before = Samples.Parse(Samples.DeepModel, Sentences);
        Assert.AreEqual("AAA", warm.Labels.Names[0]);
        Assert.IsGreaterThanOrEqualTo(18, before.Zip(parses).Count(pair => pair.First.Tree.Equals(pair.Second.Trees[0].Tree)));
    }

    [TestMethod]
    public void Initialise_OtherStandard_CopiesTheShapeTheEncoderAndEveryKnownWord()
    {
        var warm = Start([.. Samples.Flat.Take(20)]);

        Assert.AreEqual(Earlier.Network.Shape, warm.Network.Shape);
        Assert.Contains("SUBJ", warm.Labels.Names);
        Assert.DoesNotContain("NP", warm.Labels.Names);
        foreach (var (old, copy) in Earlier.Network.HiddenLayers.Zip(warm.Network.HiddenLayers))
        {
            Assert.IsTrue(
                old.Weights.Values.SequenceEqual(copy.Weights.Values) && old.Bias.Values.SequenceEqual(copy.Bias.Values));
        }

        foreach (var (id, key) in Earlier.Lexicon.Keys.Index())
        {
            Assert.IsTrue(Earlier.Network.Words.Weights[id].SequenceEqual(warm.Network.Words.Weights[warm.Lexicon.Find(key)]));
        }
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Train_FewTreesOfEitherStandard_DoesBetterFromAnEarlierModel(bool same)
    {
        var treebank = same ? Samples.Deep : Samples.Flat;
        Tree[] train = [.. treebank.Take(15)], test = [.. treebank.TakeLast(20)];
        var cold = Samples.Tiny with { Shape = Earlier.Network.Shape, Epochs = 12 };

        var warm = SpanTrainer.Train(train, [], cold with { Init = Samples.DeepModel });

        Assert.IsGreaterThan(Samples.F1(SpanTrainer.Train(train, [], cold), test) + 5, Samples.F1(warm, test));
    }

    private static SpanModel Start(Tree[] trees) =>
        SpanTrainer.Initialise(trees, new Targets(trees, keepFunctionTags: false),
            Samples.Tiny with { Init = Samples.DeepModel }, new SeededRandom(1)).Model;
}
