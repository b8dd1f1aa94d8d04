using CoDecode.Reranking.Clusters;

namespace CoDecode.Reranking.Tests.Clusters;

[TestClass]
public sealed class BrownClusteringTests
{
    [TestMethod]
    [DataRow(1, 40, 150, 6, 1)]
    [DataRow(2, 60, 40, 9, 1)]
    [DataRow(3, 80, 60, 5, 3)]
    [DataRow(4, 12, 300, 20, 1)]
    [DataRow(5, 30, 100, 1, 1)]
    [DataRow(6, 600, 200, 3, 1)]
    public void FindMerges_RandomText_EachKeepsMostMutualInformation(int seed, int types, int length, int clusters, int minCount)
    {
        var sentences = RandomText(seed, types, length);
        var plain = new PlainBrown(sentences, minCount);

        var merges = BrownClustering.FindMerges(Rank(sentences, minCount), clusters, new Workers(1), progress: null);

        // Rare words tie, so the reference judges each merger and then follows it.
        Assert.HasCount(plain.Words.Length - 1, merges);
        foreach (var (kept, absorbed) in merges)
        {
            plain.FillWindow(clusters);
            Assert.AreEqual(plain.BestQuality(), plain.QualityAfter(kept, absorbed), 1e-8);
            plain.Merge(kept, absorbed);
        }
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(7)]
    public void FindMerges_AnyThreads_AreTheSame(int threads)
    {
        var words = Rank(RandomText(seed: 7, types: 300, sentences: 500), minCount: 1);

        var alone = BrownClustering.FindMerges(words, 40, new Workers(1), progress: null);
        var shared = BrownClustering.FindMerges(words, 40, new Workers(threads, cellsPerThread: 1), progress: null);

        CollectionAssert.AreEqual(alone, shared);
    }

    [TestMethod]
    public void Learn_PlantedClasses_AreRecoveredWithTheirKinship()
    {
        // Both kinds of noun follow determiners and precede verbs, but only one takes adjectives.
        string[][] patterns = [["det", "noun", "verb"], ["det", "adj", "noun", "verb", "adv"], ["det", "name", "verb", "adv"]];
        var random = new Random(1);
        var sentences = Enumerable.Range(0, 3000)
            .Select(_ => Array.ConvertAll(patterns[random.Next(3)], kind => $"{kind}-{random.Next(12)}"));

        var clusters = BrownClustering.Learn(sentences, new BrownOptions { Clusters = 12 });

        // The deepest node above each class has no other word below it.
        var nodes = clusters.Entries.GroupBy(entry => entry.Word.Split('-')[0]).ToDictionary(kind => kind.Key, CommonStart);
        Assert.HasCount(6, nodes);
        Assert.IsTrue(nodes.Values.All(node => WordsBelow(node) == 12));
        Assert.AreEqual(nodes["noun"][..^1], nodes["name"][..^1]);

        int WordsBelow(string node) => clusters.Entries.Count(entry => entry.Path.StartsWith(node, StringComparison.Ordinal));
    }

    [TestMethod]
    public void Learn_RandomText_PathsAreTheLeavesOfOneFullTree()
    {
        var sentences = RandomText(seed: 8, types: 200, sentences: 300);
        var reports = new List<(int, int)>();
        var options = new BrownOptions { Clusters = 25, MinCount = 2, Progress = (placed, all) => reports.Add((placed, all)) };

        var clusters = BrownClustering.Learn(sentences, options);

        var paths = clusters.Entries.Select(entry => entry.Path).Distinct().ToArray();
        Assert.HasCount(25, paths);
        Assert.AreEqual(1, paths.Sum(path => Math.ScaleB(1, -path.Length)));
        Assert.IsTrue(paths.All(path => paths.Count(other => other.StartsWith(path, StringComparison.Ordinal)) == 1));
        CollectionAssert.AreEquivalent(
            sentences.SelectMany(words => words).CountBy(word => word).Where(pair => pair.Value >= 2).ToArray(),
            clusters.Entries.Select(entry => KeyValuePair.Create(entry.Word, (int)entry.Count)).ToArray());
        Assert.AreEqual((clusters.Count, clusters.Count), reports[^1]);
    }

    [TestMethod]
    public void Learn_SentencesInAnotherOrder_GivesTheSameClusters()
    {
        var sentences = RandomText(seed: 9, types: 150, sentences: 100);
        var options = new BrownOptions { Clusters = 10 };

        CollectionAssert.AreEqual(
            BrownClustering.Learn(sentences, options).Entries.ToArray(),
            BrownClustering.Learn(Enumerable.Reverse(sentences), options).Entries.ToArray());
    }

    [TestMethod]
    [DataRow("", "")]
    [DataRow("a a", "0\ta\t2\n")]
    [DataRow("a ( -LRB-", "0\t(\t2\n1\ta\t1\n")]
    public void Learn_FewerWordsThanClusters_GivesEachItsOwn(string sentence, string expected)
    {
        var writer = new StringWriter();

        BrownClustering.Learn([[], sentence.Split(' ', StringSplitOptions.RemoveEmptyEntries)], new BrownOptions()).Write(writer);

        Assert.AreEqual(expected, writer.ToString());
    }

    [TestMethod]
    [DataRow(2L)]
    [DataRow(1_000_000L)]
    [DataRow(100_000_000_000L)]
    public void XLogX_UpToTwiceTheTotal_IsPreciseAndDoesNotOverflow(long total)
    {
        var table = new XLogX(total);

        Assert.AreEqual(0, table.Of(0));
        foreach (var count in new[] { 1, 2, total, 2 * total })
        {
            Assert.AreEqual(count * Math.Log(count), table.Of(count) * table.Unit, total * 1e-15);
        }
    }

    private static string CommonStart(IEnumerable<ClusterEntry> entries) =>
        entries.Select(entry => entry.Path).Aggregate((a, b) => a[..a.AsSpan().CommonPrefixLength(b)]);

    private static RankedWords Rank(string[][] sentences, int minCount)
    {
        var counts = new BigramCounts();
        foreach (var sentence in sentences)
        {
            Array.ForEach(sentence, counts.Add);
            counts.EndSentence();
        }

        return new RankedWords(counts, minCount);
    }

    /// <summary>Words of roughly Zipfian frequencies, so that some repeat side by side and many occur once.</summary>
    private static string[][] RandomText(int seed, int types, int sentences)
    {
        var random = new Random(seed);
        string Word() => $"w{(int)Math.Pow(types, random.NextDouble())}";
        string[] Sentence() => [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => Word())];
        return [.. Enumerable.Range(0, sentences).Select(_ => Sentence())];
    }
}
