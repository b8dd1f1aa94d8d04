namespace CoDecode.Benchmarks;

/// <summary>What a second treebank brings, beside the other things that a user could do with the same effort.</summary>
internal static class TogetherBenchmark
{
    public static void Directions(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Member", "Peer", "Alone", "With the peer", "With a second seed", "Warm start", "Concatenated");
        foreach (var target in treebanks)
        {
            var compare = Comparer(bench, target, out var alone);
            Table.Row(
                target,
                Bench.PeerOf(target),
                $"{alone.F1:F2}",
                compare("peer", WithPeer(bench, target)),
                compare("seeds", ["--model", bench.Model(target), "--model", SecondSeed(bench, target)]),
                compare("warm", ["--model", Warm(bench, target)]),
                compare("concatenated", ["--model", Concatenated(bench, target)]));
        }
    }

    /// <summary>A warm start and co-decoding combined.</summary>
    public static void Best(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Member", "Alone", "Warm start with the peer");
        foreach (var target in treebanks)
        {
            var compare = Comparer(bench, target, out var alone);
            string[] models = [Warm(bench, target), bench.Model(Bench.PeerOf(target))];
            var profile = bench.Tune($"{target}.warm-peer", target, models);
            Table.Row(target, $"{alone.F1:F2}", compare("warm-peer", [.. Bench.ModelFlags(models), "--consensus", profile]));
        }
    }

    /// <summary>The flags that parse with a treebank's member, its peer and its profile.</summary>
    public static string[] WithPeer(Bench bench, string target) =>
        [.. Bench.ModelFlags(bench.Model(target), bench.Model(Bench.PeerOf(target))), "--consensus", Profile(bench, target)];

    public static string Profile(Bench bench, string target) =>
        bench.Tune(target, target, [bench.Model(target), bench.Model(Bench.PeerOf(target))]);

    public static string SecondSeed(Bench bench, string target) => bench.Train($"{target}-seed2", [target], "--seed", "2");

    private static string Warm(Bench bench, string target) =>
        bench.Train($"{target}-warm", [target], "--init", bench.Model(Bench.PeerOf(target)));

    /// <summary>One model of both treebanks serves both directions.</summary>
    private static string Concatenated(Bench bench, string target)
    {
        string[] both = [.. new[] { target, Bench.PeerOf(target) }.Order(StringComparer.Ordinal)];
        return bench.Train(string.Join('+', both), both);
    }

    private static Func<string, string[], string> Comparer(Bench bench, string target, out Score alone)
    {
        var trees = bench.Parse(target, target, "--model", bench.Model(target));
        var baseline = alone = bench.Evaluate(target, trees);
        return (name, flags) =>
            Table.Gain(bench.Evaluate(target, bench.Parse($"{target}.{name}", target, flags), trees), baseline);
    }
}
