using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Benchmarks;

/// <summary>Writes the two plots to the work folder.</summary>
internal static class PlotBenchmark
{
    public static readonly (string Name, int Least, int Most)[] Lengths =
        [("1–10", 1, 10), ("11–20", 11, 20), ("21–30", 21, 30), ("over 30", 31, int.MaxValue)];

    private static readonly string[] CacheSizes = ["1", "2", "3", "5", "10", "20"];

    public static void Run(Bench bench, IEnumerable<string> treebanks)
    {
        foreach (var target in treebanks)
        {
            var gold = Read(bench.DataFile(target, "test.mrg"));
            List<Tree> Parse(params string[] flags) => Read(bench.Parse("plot", target, flags));
            double F1(List<Tree> trees, int least = 1, int most = int.MaxValue) => gold.Zip(trees)
                .Where(pair => pair.First.Tokens.Count >= least && pair.First.Tokens.Count <= most)
                .Aggregate(default(BracketCounts), (sum, pair) => sum + BracketCounts.Of(pair.First, pair.Second)).F1;
            double[] ByLength(List<Tree> trees) => Array.ConvertAll(Lengths, range => F1(trees, range.Least, range.Most));
            double[] ByCache(string[] flags) => Array.ConvertAll(CacheSizes, size => F1(Parse([.. flags, "--cache-size", size])));

            var (alone, tuned) = (Parse("--model", bench.Model(target)), TogetherBenchmark.WithPeer(bench, target));
            var seeds = Parse(Bench.ModelFlags(bench.Model(target), TogetherBenchmark.SecondSeed(bench, target)));
            var peer = Bench.PeerOf(target);
            LineChart.Write(
                bench.WorkFile($"{target}-by-length.svg"), $"Test F1 on {target} by sentence length", "words",
                [.. Lengths.Select(range => range.Name)],
                [
                    ("alone", ByLength(alone)),
                    ($"tuned, with {peer}", ByLength(Parse(tuned))),
                    ("with a second seed", ByLength(seeds)),
                ]);
            LineChart.Write(
                bench.WorkFile($"{target}-by-cache-size.svg"), $"Test F1 on {target} by cache size", "hypotheses per class",
                CacheSizes,
                [
                    ("alone", Array.ConvertAll(CacheSizes, _ => F1(alone))),
                    ($"tuned, with {peer}", ByCache(tuned)),
                    ("constituent-set only", ByCache(Bench.ModelFlags(bench.Model(target), bench.Model(peer)))),
                ]);
        }
    }

    public static List<Tree> Read(string path) => [.. TreebankReader.Read([path], new TreebankOptions())];
}
