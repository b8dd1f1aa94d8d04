namespace CoDecode.Benchmarks.Reranking;

/// <summary>Times Brown clustering of all the training words and the raw text.</summary>
internal static class ClusterBenchmark
{
    public static void Run(Bench bench)
    {
        string[] text = [.. Bench.Treebanks.Select(bench.TrainingWords), bench.DataFile("en-craft", "unlabelled.txt")];
        var paths = bench.WorkFile("all.paths");
        var cost = ChildProcess.Median(3, () => bench.Run(["cluster", "--clusters", "500", "--threads", "1", .. text], paths));
        Table.Header("Words", "Distinct", "Clusters", "Seconds on one thread", "Peak MB");
        Table.Row(
            $"{text.Sum(Bench.CountWords):N0}", $"{File.ReadLines(paths).Count():N0}",
            $"{File.ReadLines(paths).Select(line => line.Split('\t')[0]).Distinct().Count()}", $"{cost.Seconds:F1}",
            $"{cost.PeakMegabytes:F0}");
    }
}
