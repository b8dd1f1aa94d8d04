using System.Globalization;
using System.Text.Json;

namespace CoDecode.Benchmarks;

/// <summary>The test F1 of a parse, and the p-value of its difference from a baseline if it had one.</summary>
internal sealed record Score(double F1, double Tagging, double? PValue);

/// <summary>Drives the executable as a user would. Models are kept in the work folder and trained only when missing.</summary>
internal sealed record Bench(string Executable, string Data, string Work, int Threads)
{
    public static readonly string[] Treebanks = ["is-greynir", "is-icepahc", "en-craft", "en-gum"];

    /// <summary>The other treebank of the same language.</summary>
    public static string PeerOf(string treebank) => Treebanks[Array.IndexOf(Treebanks, treebank) ^ 1];

    public string Parameters => Path.Combine(Data, "all-brackets.prm");

    public string DataFile(string treebank, string name) => Path.Combine(Data, treebank, name);

    public string WorkFile(string name) => Path.Combine(Work, name);

    public static int CountWords(string path) =>
        File.ReadLines(path).Sum(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length);

    /// <summary>The treebank's member with all the defaults.</summary>
    public string Model(string treebank) => Train(treebank, [treebank]);

    public static string[] ModelFlags(params string[] models) => [.. models.SelectMany(model => new[] { "--model", model })];

    public string Train(string name, string[] treebanks, params string[] arguments)
    {
        var dev = WorkFile($"{name}.dev.mrg");
        File.WriteAllLines(dev, treebanks.SelectMany(treebank => File.ReadLines(DataFile(treebank, "dev.mrg"))));
        var trees = treebanks.Select(treebank => DataFile(treebank, "train.mrg"));
        return Make($"{name}.model", ["train", "--treebank", .. trees, "--dev", dev, .. arguments]);
    }

    public string Tune(string name, string treebank, string[] models, params string[] arguments) => Make(
        $"{name}.profile",
        [
            "tune", .. ModelFlags(models), "--treebank", DataFile(treebank, "train.mrg"), "--dev", DataFile(treebank, "dev.mrg"),
            .. arguments,
        ]);

    /// <summary>The time and threads that making a file of the work folder took.</summary>
    public static string TimeToMake(string path) => File.ReadAllText(path + ".time");

    public static int SecondsToMake(string path) => int.Parse(TimeToMake(path).Split(' ')[0], CultureInfo.InvariantCulture);

    /// <summary>A file of the words of a treebank's training trees.</summary>
    public string TrainingWords(string treebank)
    {
        var text = WorkFile($"{treebank}.train.txt");
        Run(["convert", "--output", "tokens", DataFile(treebank, "train.mrg")], text);
        return text;
    }

    /// <summary>Parses a treebank's test words and returns the file of trees.</summary>
    public string Parse(string name, string treebank, params string[] arguments)
    {
        var output = WorkFile($"{name}.test.mrg");
        Run(["parse", .. arguments, DataFile(treebank, "test.txt")], output);
        return output;
    }

    public Score Evaluate(string treebank, string trees, string? baseline = null)
    {
        var output = trees + ".json";
        string[] against = baseline is null ? [] : ["--baseline", baseline];
        Run(["eval", DataFile(treebank, "test.mrg"), trees, "--params", Parameters, "--json", .. against], output);
        using var json = JsonDocument.Parse(File.ReadAllText(output));
        var report = json.RootElement;
        if (report.GetProperty("errors").GetInt32() + report.GetProperty("skipped").GetInt32() > 0)
        {
            throw new InvalidOperationException($"{trees}: not every sentence was scored.");
        }

        return new Score(
            report.GetProperty("f1").GetDouble(),
            report.GetProperty("tagging").GetDouble(),
            baseline is null ? null : report.GetProperty("p_value").GetDouble());
    }

    /// <summary>A table's cell for the gain of one file of test trees over another.</summary>
    public string Gain(string treebank, string trees, string baseline) =>
        Table.Gain(Evaluate(treebank, trees, baseline), Evaluate(treebank, baseline));

    public Measurement Run(string[] arguments, string output) => ChildProcess.Run([Executable, .. arguments], null, output);

    /// <summary>Runs a verb that writes <c>--out</c>, unless the work folder has the file already.</summary>
    public string Make(string name, string[] arguments)
    {
        var path = WorkFile(name);
        if (!File.Exists(path))
        {
            Console.Error.WriteLine($"Making {name}.");
            var cost = Run(
                [.. arguments, "--threads", Threads.ToString(CultureInfo.InvariantCulture), "--out", path], path + ".log");
            File.WriteAllText(path + ".time", $"{cost.Seconds:F0} s on {Threads}");
        }

        return path;
    }
}
