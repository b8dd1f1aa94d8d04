namespace CoDecode.Benchmarks;

/// <summary>Times whole processes, start-up and model loading included.</summary>
internal static class SpeedBenchmark
{
    private const string Treebank = "en-craft";
    private const int Runs = 5;

    /// <summary>Times one member, and a rival that reads tokenized lines on its standard input.</summary>
    public static void Alone(Bench bench, string[] rival)
    {
        var once = bench.DataFile(Treebank, "test.txt");
        var tenTimes = Repeat(bench, once, 10);
        Table.Header("Parser", "Input", "Threads", "Seconds", "Words/s", "Peak MB");
        foreach (var (input, threads) in new[] { (once, "1"), (once, "2"), (tenTimes, "1"), (tenTimes, "2") })
        {
            string[] command = ["parse", "--model", bench.Model(Treebank), "--threads", threads, input];
            Report("CoDecode", input, threads,
                ChildProcess.Median(input == once ? Runs : 1, () => bench.Run(command, bench.WorkFile("speed.mrg"))));
        }

        if (rival.Length > 0)
        {
            Report("Rival", once, "1", ChildProcess.Run(rival, once, bench.WorkFile("rival.mrg")));
        }
    }

    public static string Repeat(Bench bench, string path, int times)
    {
        var repeated = bench.WorkFile($"repeated-{times}.txt");
        File.WriteAllLines(repeated, Enumerable.Repeat(File.ReadAllLines(path), times).SelectMany(lines => lines));
        return repeated;
    }

    private static void Report(string parser, string input, string threads, Measurement cost)
    {
        var words = Bench.CountWords(input);
        Table.Row(
            parser, $"{words:N0} words", threads, $"{cost.Seconds:F2}", $"{words / cost.Seconds:N0}", $"{cost.PeakMegabytes:F0}");
    }
}
