using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Benchmarks;

/// <summary>Tables 2 to 4 and Figure 5 of Zhu, Zhu and Xiao, with two grammars of one kind on the Icelandic treebanks.</summary>
internal static class PaperBenchmark
{
    private const string Headline = "is-greynir";

    private static readonly string[] CacheSizes = ["1", "2", "5", "10"];
    private static readonly string[] Pair = [Headline, Bench.PeerOf(Headline)];

    public static void Run(Bench bench, string[] kinds)
    {
        var runs = kinds.SelectMany(kind => Pair.Select(target => Trial.Of(bench, kind, target))).ToList();
        Table.Header("Members", "Test set", "Baseline", "`constituent-set`", "Sentences", "Improved", "Decreased");
        foreach (var run in runs)
        {
            var changes = run.Before.Zip(run.After, (before, after) => Math.Sign(after.F1 - before.F1)).ToList();
            Table.Row(
                run.Kind, run.Target, $"{run.Alone.F1:F2}", run.Compare(bench, run.Trees), $"{changes.Count:N0}",
                $"{changes.Count(sign => sign > 0)}", $"{changes.Count(sign => sign < 0)}");
        }

        runs.RemoveAll(run => run.Target != Headline);
        Table.Header(["Words", .. PlotBenchmark.Lengths.Select(range => range.Name)]);
        var bins = Array.ConvertAll(PlotBenchmark.Lengths, range => Enumerable.Range(0, runs[0].Gold.Count)
            .Where(s => runs[0].Gold[s].Tokens.Count >= range.Least && runs[0].Gold[s].Tokens.Count <= range.Most).ToArray());
        Table.Row(["Sentences", .. bins.Select(bin => $"{bin.Length}")]);
        foreach (var run in runs)
        {
            Table.Row([$"{run.Kind}, baseline", .. bins.Select(bin => $"{F1(bin.Select(s => run.Before[s])):F2}")]);
            Table.Row([$"{run.Kind}, co-decoding", .. bins.Select(bin => $"{F1(bin.Select(s => run.After[s])):F2}")]);
        }

        Table.Header("Members", "Baseline", "`posterior`", "All functions");
        foreach (var run in runs)
        {
            string With(string name, params string[] flags) => run.Compare(bench, run.Parse(bench, run.Tune(bench, name, flags)));
            var posterior = With("posterior", "--functions", "posterior");
            Table.Row(run.Kind, $"{run.Alone.F1:F2}", posterior, run.Kind == "latent" ? With("all") : "");
        }

        LineChart.Write(
            bench.WorkFile("grammars-by-cache-size.svg"), $"Gain in test F1 on {Headline} from constituent-set",
            "hypotheses per class",
            CacheSizes, [.. runs.Select(run => (run.Kind, run.GainsByCacheSize(bench)))]);
    }

    private static double F1(IEnumerable<BracketCounts> counts) =>
        counts.Aggregate(default(BracketCounts), (sum, c) => sum + c).F1;

    /// <summary>One member's test trees alone, and with its peer under a tuned <c>constituent-set</c>.</summary>
    private sealed record Trial(string Kind, string Target, string[] Models, List<Tree> Gold, string AloneTrees, Score Alone)
    {
        public string Profile { get; private set; } = "";

        public string Trees { get; private set; } = "";

        public BracketCounts[] Before { get; private set; } = [];

        public BracketCounts[] After { get; private set; } = [];

        public static Trial Of(Bench bench, string kind, string target)
        {
            string[] models =
                [GrammarBenchmark.Model(bench, target, kind), GrammarBenchmark.Model(bench, Bench.PeerOf(target), kind)];
            var (gold, alone) =
                (PlotBenchmark.Read(bench.DataFile(target, "test.mrg")), GrammarBenchmark.Parse(bench, target, models[0]));
            var trial = new Trial(kind, target, models, gold, alone, bench.Evaluate(target, alone));
            trial.Profile = trial.Tune(bench, "set", "--functions", "constituent-set");
            trial.Trees = trial.Parse(bench, trial.Profile);
            (trial.Before, trial.After) = (trial.Count(alone), trial.Count(trial.Trees));
            return trial;
        }

        public string Tune(Bench bench, string name, params string[] flags) =>
            bench.Tune($"{Target}-{Kind}.{name}", Target, Models, flags);

        public string Parse(Bench bench, string profile, params string[] flags) => bench.Parse(
            Path.GetFileNameWithoutExtension(profile) + string.Concat(flags), Target,
            [.. Bench.ModelFlags(Models), "--consensus", profile, .. flags]);

        public string Compare(Bench bench, string trees) => Table.Gain(bench.Evaluate(Target, trees, AloneTrees), Alone);

        public double[] GainsByCacheSize(Bench bench) =>
            Array.ConvertAll(
                CacheSizes, size => F1(Count(Parse(bench, Profile, "--cache-size", size))) - F1(Before));

        private BracketCounts[] Count(string trees) => [.. Gold.Zip(PlotBenchmark.Read(trees), BracketCounts.Of)];
    }
}
