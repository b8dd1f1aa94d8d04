using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CoDecode.Benchmarks;

/// <summary>What another parser brings to the is-greynir member. Every choice is made on the dev set.</summary>
internal static partial class ForeignBenchmark
{
    private const string Treebank = "is-greynir";

    private static readonly string[] Temperatures = ["0.5", "1", "2", "4", "8"];

    /// <param name="bench">Supplies the member and the data.</param>
    /// <param name="command">Serves the peer, given <c>--temperature</c> and <c>--listen</c>, and prints its URL.</param>
    public static void Run(Bench bench, string[] command)
    {
        if (command.Length == 0)
        {
            throw new InvalidOperationException("Give the foreign member's command line after --.");
        }

        Table.Header("Temperature", "Dev F1 together");
        var best = Temperatures.MaxBy(temperature => Tune(bench, command, temperature))!;

        var model = bench.Model(Treebank);
        var trees = bench.Parse(Treebank, Treebank, "--model", model);
        var alone = bench.Evaluate(Treebank, trees);
        using var peer = new ForeignProcess(command, best);
        using var lead = new ServerProcess(bench, "--model", model, "--peer", peer.Url, "--consensus", Profile(bench, best));
        var together = bench.Parse($"{Treebank}.foreign", Treebank, "--server", lead.Url, "--require-peers");
        Table.Header("Member", "Temperature", "Test F1 alone", "With the foreign member");
        Table.Row(Treebank, best, $"{alone.F1:F2}", Table.Gain(bench.Evaluate(Treebank, together, trees), alone));
    }

    private static string Profile(Bench bench, string temperature) => bench.WorkFile($"{Treebank}.foreign-{temperature}.profile");

    private static double Tune(Bench bench, string[] command, string temperature)
    {
        using var peer = new ForeignProcess(command, temperature);
        var profile = Profile(bench, temperature);
        bench.Run(
            [
                "tune", "--model", bench.Model(Treebank), "--peer", peer.Url, "--dev", bench.DataFile(Treebank, "dev.mrg"),
                "--threads", bench.Threads.ToString(CultureInfo.InvariantCulture), "--out", profile,
            ],
            profile + ".log");
        var f1 = DevF1().Match(File.ReadAllText(profile + ".log")).Groups[1].Value;
        Table.Row(temperature, f1);
        return double.Parse(f1, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("dev F1 together +([0-9.]+)")]
    private static partial Regex DevF1();

    private sealed class ForeignProcess : IDisposable
    {
        private readonly Process _process;

        public ForeignProcess(string[] command, string temperature)
        {
            _process = ChildProcess.Start([.. command, "--temperature", temperature, "--listen", "127.0.0.1:0"]);
            var messages = _process.StandardError.ReadToEndAsync();
            Url = _process.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException($"The foreign member did not start:\n{messages.Result}");
        }

        public string Url { get; }

        public void Dispose()
        {
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}
