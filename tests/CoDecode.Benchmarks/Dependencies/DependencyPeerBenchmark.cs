namespace CoDecode.Benchmarks.Dependencies;

/// <summary>What a dependency treebank brings to a small constituency one, and how fast one dependency parser is.</summary>
internal static class DependencyPeerBenchmark
{
    private const string Target = "en-craft", Peer = "en-gum", Timed = "hu-szeged";
    private const int Trees = 1000;

    public static void AsPeer(Bench bench)
    {
        var (trees, dev) = (bench.WorkFile($"{Target}-{Trees}.mrg"), bench.DataFile(Target, "dev.mrg"));
        File.WriteAllLines(trees, File.ReadLines(bench.DataFile(Target, "train.mrg")).Take(Trees));
        var member = bench.Make($"{Target}-{Trees}.model", ["train", "--treebank", trees, "--dev", dev]);
        var models = Bench.ModelFlags(member, EnsembleBenchmark.DefaultParser(bench, Peer));
        var profile = bench.Make($"{Target}-{Trees}.profile", ["tune", .. models, "--treebank", trees, "--dev", dev]);
        var parsed = bench.Parse($"{Target}-{Trees}", Target, "--model", member);
        var together = bench.Parse($"{Target}-{Trees}.peer", Target, [.. models, "--consensus", profile]);
        var alone = bench.Evaluate(Target, parsed);
        Table.Header("Span member", "Alone", $"With a dependency parser of {Peer}");
        Table.Row($"{Trees:N0} trees of {Target}", $"{alone.F1:F2}", Table.Gain(bench.Evaluate(Target, together, parsed), alone));
    }

    /// <summary>Times whole processes on the test words, once and ten times over. The rival reads tokenized lines.</summary>
    public static void Speed(Bench bench, string[] rival)
    {
        var once = bench.WorkFile($"{Timed}.test.txt");
        bench.Run(["convert", "--output", "tokens", bench.DataFile(Timed, "test.conllu")], once);
        var (model, output) = (EnsembleBenchmark.DefaultParser(bench, Timed), bench.WorkFile("speed.conllu"));
        Table.Header("Words", "CoDecode, words/s", "Rival, words/s");
        foreach (var input in new[] { once, SpeedBenchmark.Repeat(bench, once, 10) })
        {
            var (words, runs) = (Bench.CountWords(input), input == once ? 3 : 1);
            string Rate(Func<Measurement> run) => $"{words / ChildProcess.Median(runs, run).Seconds:N0}";
            Table.Row(
                $"{words:N0}",
                Rate(() => bench.Run(["parse", "--model", model, "--threads", "1", "--output", "conllu", input], output)),
                rival.Length == 0 ? "" : Rate(() => ChildProcess.Run(rival, input, output)));
        }
    }
}
