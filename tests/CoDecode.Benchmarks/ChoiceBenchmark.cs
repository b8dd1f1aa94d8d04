using CoDecode.Benchmarks.Reranking;

namespace CoDecode.Benchmarks;

/// <summary>The configurations side by side. Its training times need a work folder that starts empty.</summary>
internal static class ChoiceBenchmark
{
    private const string Treebank = "is-greynir";
    private const int Repeats = 5;

    public static void Run(Bench bench)
    {
        Table.Header("Configuration", "F1", "Words/s", "Training, s");
        Row(bench, "Collins, `--fuse`", ["--model", GrammarBenchmark.Model(bench, Treebank, "collins"), "--fuse"]);
        var latent = GrammarBenchmark.Model(bench, Treebank, "latent");
        Row(bench, "Latent", ["--model", latent]);
        Row(bench, "Latent, `--fuse`", ["--model", latent, "--fuse"]);
        var product = GrammarBenchmark.Product(bench, Treebank);
        Row(bench, "Product of 4, `--fuse`", ["--model", product, "--fuse"]);
        Row(bench, "Product of 4, `--reranker`, `--fuse`", ["--model", product, .. Reranking(bench, product)]);
        var span = bench.Model(Treebank);
        Row(bench, "Span", ["--model", span]);
        Row(bench, "Span, with a product of 4 as its peer", GrammarBenchmark.Advising(bench, Treebank, product));
        Row(bench, "Span, with a second treebank as its peer", TogetherBenchmark.WithPeer(bench, Treebank));
        Row(bench, "Span, `--reranker`, `--fuse`", ["--model", span, .. Reranking(bench, span)]);
    }

    private static string[] Reranking(Bench bench, string model) =>
        ["--reranker", RerankingBenchmark.Default(bench, Treebank, model), "--fuse"];

    /// <summary>The training time is that of all the files among the flags.</summary>
    private static void Row(Bench bench, string title, string[] flags)
    {
        var score = bench.Evaluate(Treebank, bench.Parse("choice", Treebank, flags));
        var input = SpeedBenchmark.Repeat(bench, bench.DataFile(Treebank, "test.txt"), Repeats);
        var cost = bench.Run(["parse", .. flags, "--threads", $"{bench.Threads}", input], bench.WorkFile("speed.mrg"));
        var training = flags.Where(File.Exists).Sum(Bench.SecondsToMake);
        Table.Row(title, $"{score.F1:F2}", $"{Bench.CountWords(input) / cost.Seconds:N0}", $"{training:N0}");
    }
}
