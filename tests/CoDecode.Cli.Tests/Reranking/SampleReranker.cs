namespace CoDecode.Cli.Tests.Reranking;

/// <summary>A latent member of the deep sample and a reranker of it with every family, made once per test run.</summary>
internal static class SampleReranker
{
    private static readonly Lazy<Task<CliResult>> Training = new(TrainAsync);

    public static string Latent => PathOf("model");

    public static string RerankerFile => PathOf("reranker");

    public static string Train => PathOf("train.mrg");

    public static string Dev => PathOf("dev.mrg");

    public static string Cache => PathOf("cache");

    /// <summary>All of the command that made the reranker but <c>--threads</c> and <c>--out</c>.</summary>
    public static string[] Command =>
    [
        "rerank", "--model", Latent, "--treebank", Train, "--dev", Dev, "--folds", "2", "--size", "small", "--epochs", "8",
        "--features", "charniak-johnson,collins,morphology,dependency,brown,network", "--cache", Cache,
    ];

    /// <summary>Returns what the training printed.</summary>
    public static Task<CliResult> PrepareRerankerAsync() => Training.Value;

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, $"staged.{name}");

    private static async Task<CliResult> TrainAsync()
    {
        var lines = File.ReadLines(SampleModels.TreebankOf("deep"));
        var trees = lines.Index().ToLookup(pair => pair.Index % 5 == 0, pair => pair.Item);
        await File.WriteAllLinesAsync(Train, trees[false]);
        await File.WriteAllLinesAsync(Dev, trees[true]);
        if (Directory.Exists(Cache))
        {
            Directory.Delete(Cache, recursive: true);
        }

        var trained = await CliProcess.RunAsync("train", "--kind", "latent", "--treebank", Train, "--dev", Dev, "--out", Latent);
        var ranked = await CliProcess.RunAsync([.. Command, "--threads", "2", "--out", RerankerFile]);
        Assert.AreEqual((0, 0), (trained.ExitCode, ranked.ExitCode), trained.Error + ranked.Error);
        return ranked;
    }
}
