namespace CoDecode.Benchmarks;

/// <summary>Times whole processes on one thread. The Berkeley parser runs on another core while ours take their turns.</summary>
internal static class GrammarSpeedBenchmark
{
    private const string Treebank = "is-greynir";

    /// <summary>The rounds with which the Berkeley parser does best on the dev set.</summary>
    private const string BerkeleyRounds = "4";

    public static void Run(Bench bench, string[] jar)
    {
        var (trees, words) = (bench.DataFile(Treebank, "train.mrg"), bench.DataFile(Treebank, "test.txt"));
        var rival = jar is [var path] ? Task.Run(() => TimeBerkeley(bench, path, trees, words)) : null;
        Table.Header("Parser", "Training, s", "Words/s", "Peak MB");
        foreach (var kind in new[] { "latent", "collins" })
        {
            var (model, output) = (bench.WorkFile($"timed-{kind}.model"), bench.WorkFile($"timed-{kind}.mrg"));
            var dev = bench.DataFile(Treebank, "dev.mrg");
            var training = bench.Run(
                ["train", "--kind", kind, "--treebank", trees, "--dev", dev, "--threads", "1", "--out", model], output);
            Report(kind, training,
                ChildProcess.Median(3, () => bench.Run(["parse", "--model", model, "--threads", "1", words], output)));
        }

        if (rival?.Result is var (rivalTraining, rivalParsing))
        {
            Report("Berkeley", rivalTraining, rivalParsing);
        }

        void Report(string name, Measurement training, Measurement parsing) => Table.Row(
            name, $"{training.Seconds:F0}", $"{Bench.CountWords(words) / parsing.Seconds:N0}", $"{parsing.PeakMegabytes:F0}");
    }

    private static (Measurement Training, Measurement Parsing) TimeBerkeley(Bench bench, string jar, string trees, string words)
    {
        var (plain, grammar) = (bench.WorkFile("berkeley.train.mrg"), bench.WorkFile("berkeley.gr"));
        bench.Run(["convert", trees], plain);
        File.WriteAllLines(plain, File.ReadAllLines(plain).Select(tree => Morphology.Replace(tree, "")));
        string[] train =
        [
            "java", "-cp", jar, "edu.berkeley.nlp.PCFGLA.GrammarTrainer", "-path", plain, "-treebank", "SINGLEFILE",
            "-SMcycles", BerkeleyRounds, "-out", grammar,
        ];
        return (
            ChildProcess.Run(train, null, bench.WorkFile("berkeley.log")),
            ChildProcess.Run(["java", "-jar", jar, "-gr", grammar], words, bench.WorkFile("berkeley.test.mrg")));
    }

    private static System.Text.RegularExpressions.Regex Morphology { get; } = new(@"##\S*?##");
}
