using CoDecode.Decoding;
using CoDecode.Reranking.Features;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Tests.Features;

[TestClass]
public sealed class ListExtractorTests
{
    [TestMethod]
    public void Extract_SharingParts_GivesEachTreeTheFeaturesThatItHasByItself()
    {
        var shared = new ListExtractor(RandomLists.Everything);
        var plain = new ListExtractor(RandomLists.Everything) { Parts = new ListParts { Shares = false } };
        var (sharedParts, plainParts) = (0, 0);
        for (var seed = 0; seed < 150; seed++)
        {
            var example = RandomLists.Create(seed);

            shared.Extract(example.List, example.Annotation);
            plain.Extract(example.List, example.Annotation);

            (sharedParts, plainParts) = (sharedParts + shared.Parts.Count, plainParts + plain.Parts.Count);
            for (var tree = 0; tree < example.List.Count; tree++)
            {
                Assert.IsTrue(Difference(plain.Parts, tree).SetEquals(Difference(shared.Parts, tree)), $"Seed {seed}");
            }
        }

        Assert.IsLessThan(plainParts, sharedParts);
    }

    [TestMethod]
    public void Load_RandomTrees_FindsTheHeadsThatTheRulesDo()
    {
        var rules = RandomLists.Everything.Heads;
        var candidate = new CandidateTree(new HeadCache(rules));
        foreach (var (tree, _, _) in Enumerable.Range(0, 40).SelectMany(seed => RandomLists.Create(seed).List))
        {
            candidate.Load(tree);

            CollectionAssert.AreEqual(
                rules.Analyse(tree).Phrases.Select(phrase => (phrase.HeadWord, phrase.Children.Length)).ToArray(),
                candidate.Phrases.ToArray().Select(phrase => (phrase.Anchor.Start, phrase.Children.Count)).ToArray());
        }
    }

    [TestMethod]
    public void SecondOpinion_ChainsOverOneSpan_SumsEachOccurrenceOfALabel()
    {
        var labels = new LabelSet(["VP", "NP"], [[0], [0, 0], [1, 0]]);
        Candidate[] candidates = [new(0, 1, 0, 0, 0.5f), new(0, 1, 1, 0, 0.25f), new(0, 1, 2, 0, 0.125f)];
        var opinion = new SecondOpinion(new FirstPass([], candidates, WordEvidence.None(0)), labels);
        var tree = new CandidateTree(new HeadCache(RandomLists.Everything.Heads));

        tree.Load(TreebankReader.Parse("(ROOT (PP (NP (VP (VP (VB go))))))"));

        CollectionAssert.AreEqual(new[] { 0, 0.125f, 0.875f, 0.25f }, tree.Phrases[1..].ToArray().Select(opinion.Of).ToArray());
    }

    private static HashSet<(Key, int)> Difference(ListParts parts, int tree) =>
    [
        .. parts.UsesOf(tree).ToArray().SelectMany(use => parts.FeaturesOf(use.Part).ToArray().Select(key => (key, use.Count)))
            .GroupBy(pair => pair.key, (key, pairs) => (key, pairs.Sum(pair => pair.Count))).Where(pair => pair.Item2 != 0),
    ];
}
