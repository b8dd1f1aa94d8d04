namespace CoDecode.Cli.Tests;

/// <summary>Two small members and a profile, made once per test run on the bundled samples.</summary>
internal static class SampleModels
{
    private static readonly Lazy<Task> Training = new(() => Task.WhenAll(TrainAsync("deep", Deep), TrainAsync("flat", Flat)));
    private static readonly Lazy<Task<CliResult>> Tuning = new(() => TuneAsync(DeepProfile, "--model", Flat));

    public static string Deep => Path.Combine(AppContext.BaseDirectory, "deep.model");

    public static string Flat => Path.Combine(AppContext.BaseDirectory, "flat.model");

    public static string DeepProfile => Path.Combine(AppContext.BaseDirectory, "deep.profile");

    public static string[] Both => ["--model", Deep, "--model", Flat];

    public static Task PrepareAsync() => Training.Value;

    /// <summary>Writes <see cref="DeepProfile"/>, and returns what that run printed.</summary>
    public static Task<CliResult> PrepareProfileAsync() => Tuning.Value;

    public static string TreebankOf(string name) =>
        Path.Combine(TestFiles.RepositoryRoot, "src", "CoDecode.Cli", "Samples", $"{name}.mrg");

    /// <summary>Tunes the deep member. The dev trees are the translator's own, so that it is sure to get a weight.</summary>
    public static async Task<CliResult> TuneAsync(string path, params string[] peer)
    {
        await PrepareAsync();
        var result = await CliProcess.RunAsync(
        [
            "tune", "--model", Deep, .. peer, "--treebank", TreebankOf("deep"), "--dev", TreebankOf("deep"),
            "--functions", "learned", "--epochs", "20", "--size", "small", "--threads", "1", "--out", path,
        ]);
        Assert.AreEqual(0, result.ExitCode, result.Error);
        return result;
    }

    private static async Task TrainAsync(string name, string path)
    {
        var treebank = TreebankOf(name);
        var result = await CliProcess.RunAsync(
            "train", "--treebank", treebank, "--name", name, "--epochs", "8", "--size", "small", "--threads", "1", "--out", path);
        Assert.AreEqual(0, result.ExitCode, result.Error);
    }
}
