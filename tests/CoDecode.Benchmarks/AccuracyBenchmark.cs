namespace CoDecode.Benchmarks;

internal static class AccuracyBenchmark
{
    /// <summary>Each member alone.</summary>
    public static void Alone(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Treebank", "F1", "Tagging", "Training time and threads", "Model");
        foreach (var treebank in treebanks)
        {
            var model = bench.Model(treebank);
            var score = bench.Evaluate(treebank, bench.Parse(treebank, treebank, "--model", model));
            Table.Row(treebank, $"{score.F1:F2}", $"{score.Tagging:F2}", Bench.TimeToMake(model),
                $"{new FileInfo(model).Length / 1e6:F0} MB");
        }
    }

    /// <summary>Two server processes with the default consensus, which needs no tuning.</summary>
    public static void Untuned(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Member", "Peer", "Alone", "Together");
        foreach (var target in treebanks)
        {
            var other = Bench.PeerOf(target);
            var alone = bench.Parse(target, target, "--model", bench.Model(target));
            using var peer = new ServerProcess(bench, "--model", bench.Model(other));
            using var lead = new ServerProcess(bench, "--model", bench.Model(target), "--peer", peer.Url);
            var together = bench.Parse($"{target}.untuned", target, "--server", lead.Url);
            var baseline = bench.Evaluate(target, alone);
            Table.Row(target, other, $"{baseline.F1:F2}", Table.Gain(bench.Evaluate(target, together, alone), baseline));
        }
    }
}
