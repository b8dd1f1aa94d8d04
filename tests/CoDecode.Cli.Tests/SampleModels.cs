namespace CoDecode.Cli.Tests;

/// <summary>Two small members, trained once per test run on the bundled samples.</summary>
internal static class SampleModels
{
    private static readonly Lazy<Task> Training = new(() => Task.WhenAll(TrainAsync("deep", Deep), TrainAsync("flat", Flat)));

    public static string Deep => Path.Combine(AppContext.BaseDirectory, "deep.model");

    public static string Flat => Path.Combine(AppContext.BaseDirectory, "flat.model");

    public static string[] Both => ["--model", Deep, "--model", Flat];

    public static Task PrepareAsync() => Training.Value;

    private static async Task TrainAsync(string name, string path)
    {
        var treebank = Path.Combine(TestFiles.RepositoryRoot, "src", "CoDecode.Cli", "Samples", $"{name}.mrg");
        var result = await CliProcess.RunAsync(
            "train", "--treebank", treebank, "--name", name, "--epochs", "8", "--size", "small", "--threads", "1", "--out", path);
        Assert.AreEqual(0, result.ExitCode, result.Error);
    }
}
