using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Reranking.Fusion;
using CoDecode.Reranking.Lists;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Tests;

/// <summary>
/// The fixture has every family, and a random weight for every feature of the fixture's lists. So a change to any feature changes
/// the scores, as it would for a user's reranker. Neither file may ever be made anew.
/// </summary>
[TestClass]
public sealed class RerankerTests
{
    private static readonly string Version1 = TestFiles.Fixture("v1.reranker");

    [TestMethod]
    public void Rerank_FormatVersion1_ScoresAsWhenItWasWritten()
    {
        var reranker = Reranker.Load(Version1);

        var reranked = reranker.Rerank(Read("lists.nbest")).SelectMany(list => list).ToArray();

        var expected = Read("v1-reranked.nbest").SelectMany(list => list).ToArray();
        CollectionAssert.AreEqual(expected.Select(tree => tree.Tree).ToArray(), reranked.Select(tree => tree.Tree).ToArray());
        Assert.IsLessThan(0.005f, expected.Zip(reranked, (a, b) => Math.Abs(a.Score - b.Score)).Max());
        Assert.AreEqual(new FusionOptions { Weighting = Weighting.Mixed, N = 7, Beta = 0.3, Threshold = 0.45 }, reranker.Fusion);
        Assert.Contains(("format", "1"), reranker.Describe());
    }

    [TestMethod]
    public void Rerank_AloneOrAmongOddLists_GivesTheSameScores()
    {
        var (reranker, lists) = (Reranker.Load(Version1), Read("lists.nbest"));
        ScoredTree[] hopeless = [.. lists[0].Select(tree => tree with { Score = float.NegativeInfinity })];

        var together = reranker.Rerank([[], lists[2], [lists[0][0]], hopeless, lists[1]]);

        CollectionAssert.AreEqual(reranker.Rerank([lists[1]])[0].ToArray(), together[4].ToArray());
        Assert.AreEqual((0, 0f), (together[0].Count, together[2].Single().Score));
        Assert.AreEqual(1, together[3].Sum(tree => Math.Exp(tree.Score)), 1e-4);
    }

    [TestMethod]
    public void Open_DamagedBehindAValidChecksum_RefusesOrReranks()
    {
        const int Envelope = 48, SettingsAndFirstWeights = 6000;
        var (payload, lists) = (File.ReadAllBytes(Version1)[Envelope..], Read("lists.nbest"));

        new MutationRun(typeof(InvalidDataException), typeof(BadInputException)) { Copies = 200 }.Check(
            new Mutator(payload[..SettingsAndFirstWeights]), damaged =>
            {
                byte[] whole = [.. damaged, .. payload.AsSpan(SettingsAndFirstWeights)];
                var reranker = Reranker.Create(RerankerParts.Read(new PayloadReader(whole), "damaged"));
                Assert.IsTrue(reranker.Rerank([lists[0]])[0].All(tree => tree.Score <= 0));
            });
    }

    private static IReadOnlyList<ScoredTree>[] Read(string name)
    {
        using var reader = File.OpenText(TestFiles.Fixture(name));
        return [.. ListReader.Read(reader, name).Select(entry => entry.Trees)];
    }
}
