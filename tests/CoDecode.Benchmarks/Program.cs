using System.CommandLine;
using CoDecode.Benchmarks;

var executable = new Option<string>("--codecode") { Description = "The executable to measure.", Required = true };
var data = new Option<string>("--data") { Description = "The folder of treebanks.", Required = true };
var work = new Option<string>("--work") { Description = "Where models and parses are kept between runs.", Required = true };
var threads = new Option<int>("--threads") { DefaultValueFactory = _ => Environment.ProcessorCount };
var treebanks = new Argument<string[]>("TREEBANK") { DefaultValueFactory = _ => Bench.Treebanks };
var rival = new Argument<string[]>("RIVAL") { Description = "After --, the command line of a parser that reads standard input." };
treebanks.AcceptOnlyFromAmong(Bench.Treebanks);

var blas = new Option<string?>("--blas") { Description = "A shared library with cblas_sgemm to compare with." };
var kernel = new Command("kernel", "GFLOP/s of the matrix kernels on one thread.") { blas };
kernel.SetAction(parsed => KernelBenchmark.Run(parsed.GetValue(blas)));

var root = new RootCommand("Measures the figures of docs/benchmarks.md and prints them as its tables.")
{
    Verb("alone", "F1 and training time of each member.", treebanks, AccuracyBenchmark.Alone),
    Verb("untuned", "F1 of two servers under the default consensus.", treebanks, AccuracyBenchmark.Untuned),
    Verb("together", "F1 with a tuned peer, and with its rivals.", treebanks, TogetherBenchmark.Directions),
    Verb("best", "F1 with a warm start and the peer combined.", treebanks, TogetherBenchmark.Best),
    Verb("confidence", "Calibration and the k-best oracle.", treebanks, ConfidenceBenchmark.Run),
    Verb("plots", "F1 by sentence length and by cache size, as SVG in the work folder.", treebanks, PlotBenchmark.Run),
    Verb("servers", "Rate, latency and traffic of two members over gRPC.", treebanks, ServerBenchmark.Run),
    Verb("speed", "Words per second and memory of a whole process.", rival, SpeedBenchmark.Alone),
    kernel,
};
return root.Parse(args).Invoke();

Command Verb(string name, string description, Argument<string[]> argument, Action<Bench, string[]> run)
{
    var verb = new Command(name, description) { executable, data, work, threads, argument };
    verb.SetAction(parsed => run(
        new Bench(
            parsed.GetRequiredValue(executable),
            parsed.GetRequiredValue(data),
            Directory.CreateDirectory(parsed.GetRequiredValue(work)).FullName,
            parsed.GetValue(threads)),
        parsed.GetValue(argument) ?? []));
    return verb;
}
