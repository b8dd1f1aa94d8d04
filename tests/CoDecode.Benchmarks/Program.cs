using System.CommandLine;
using CoDecode.Benchmarks;

var executable = new Option<string>("--codecode") { Description = "The executable to measure.", DefaultValueFactory = _ => "codecode" };
var data = new Option<string>("--data") { Description = "The folder of treebanks.", Required = true };
var work = new Option<string>("--work") { Description = "Where models and parses are kept between runs.", Required = true };
var threads = new Option<int>("--threads") { Description = "Threads to train on.", DefaultValueFactory = _ => Environment.ProcessorCount };
var treebanks = new Argument<string[]>("TREEBANK") { Description = "The default is all.", DefaultValueFactory = _ => Bench.Treebanks };
var rival = new Argument<string[]>("RIVAL") { Description = "After --, the command line of a parser that reads standard input." };
treebanks.AcceptOnlyFromAmong(Bench.Treebanks);

var root = new RootCommand("Measures the figures of docs/benchmarks.md and prints them as its tables.")
{
    Verb("alone", "F1 and training time of each member.", treebanks, AccuracyBenchmark.Alone),
    Verb("untuned", "F1 of two servers under the default consensus.", treebanks, AccuracyBenchmark.Untuned),
    Verb("speed", "Words per second and memory of a whole process.", rival, SpeedBenchmark.Alone),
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
