using System.CommandLine;
using CoDecode.Benchmarks;
using CoDecode.Benchmarks.Dependencies;
using CoDecode.Benchmarks.Load;
using CoDecode.Benchmarks.Reranking;

var executable = new Option<string>("--codecode") { Description = "The executable to measure.", Required = true };
var data = new Option<string>("--data") { Description = "The folder of treebanks.", Required = true };
var work = new Option<string>("--work") { Description = "Where models and parses are kept between runs.", Required = true };
var threads = new Option<int>("--threads") { DefaultValueFactory = _ => Environment.ProcessorCount };
var treebanks = new Argument<string[]>("TREEBANK") { DefaultValueFactory = _ => Bench.Treebanks };
var rival = new Argument<string[]>("RIVAL") { Description = "After --, the command line of a parser that reads standard input." };
var foreign = new Argument<string[]>("PEER") { Description = "After --, the command line that serves a foreign member." };
var berkeley = new Argument<string[]>("JAR") { Description = "The Berkeley parser's jar, if it is to be timed too." };
var lists = new Argument<string[]>("LISTS") { Description = "The Berkeley parser's lists of the is-greynir dev and test sets." };
var kinds = new Argument<string[]>("KIND") { DefaultValueFactory = _ => ["latent", "collins"] };
var genres = new Argument<string[]>("GENRE") { DefaultValueFactory = _ => ["conversation"] };
var dependencies = new Argument<string[]>("TREEBANK") { DefaultValueFactory = _ => EnsembleBenchmark.Treebanks };
treebanks.AcceptOnlyFromAmong(Bench.Treebanks);

var blas = new Option<string?>("--blas") { Description = "A shared library with cblas_sgemm to compare with." };
var kernel = new Command("kernel", "GFLOP/s of the matrix kernels on one thread.") { blas };
kernel.SetAction(parsed => KernelBenchmark.Run(parsed.GetValue(blas)));

var serve = new Argument<string[]>("SERVE") { Description = "After --, further options for every server." };
var faultSentences = Positive("--sentences", 100_000, "The sentences of the run.");
var faults = Positive("--faults", 20, "How often the peer fails: it is killed and frozen in turn.");
var peerTimeout = Positive("--peer-timeout", 2, "The lead's time-out in seconds.");
var seconds = Positive("--seconds", 6, "How long each share is measured.");
var delaySentences = Positive("--sentences", 6000, "The sentences of each run.");
var milliseconds = Positive("--milliseconds", 5, "The delay in each direction.");
var turns = Positive("--turns", 3, "The timed runs with the delay, and as many without.");

var python = new Option<string>("--python") { Description = "A Python that has grpcio.", DefaultValueFactory = _ => "python3" };
var repeats = Positive("--repeats", 10, "The copies of the test set in one stream.");
var clientTurns = Positive("--turns", 3, "The timed streams of each client.");
var clients = new Command("clients", "The trees and streaming rates of the .NET, Python and Java clients.")
{
    executable, data, work, threads, python, repeats, clientTurns,
};
clients.SetAction(parsed => ClientBenchmark.Run(
    BenchOf(parsed), parsed.GetRequiredValue(python), parsed.GetValue(repeats), parsed.GetValue(clientTurns)));

var root = new RootCommand("Measures the figures of docs/benchmarks.md and prints them as its tables.")
{
    PlainVerb("choice", "F1, words per second and training time of each configuration.", ChoiceBenchmark.Run),
    Verb("alone", "F1 and training time of each member.", treebanks, AccuracyBenchmark.Alone),
    Verb("untuned", "F1 of two servers under the default consensus.", treebanks, AccuracyBenchmark.Untuned),
    Verb("together", "F1 with a tuned peer, and with its rivals.", treebanks, TogetherBenchmark.Directions),
    Verb("best", "F1 with a warm start and the peer combined.", treebanks, TogetherBenchmark.Best),
    Verb("confidence", "Calibration and the k-best oracle.", treebanks, ConfidenceBenchmark.Run),
    Verb("plots", "F1 by sentence length and by cache size, as SVG in the work folder.", treebanks, PlotBenchmark.Run),
    Verb("servers", "Rate, latency and traffic of two members over gRPC.", treebanks, ServerBenchmark.Run),
    Verb("speed", "Words per second and memory of a whole process.", rival, SpeedBenchmark.Alone),
    Verb("grammars", "F1 of latent and Collins members.", treebanks, GrammarBenchmark.Accuracy),
    Verb("lexicons", "F1 of a latent member by its preterminals and rare words.", treebanks, GrammarBenchmark.Lexicons),
    Verb("latent-peer", "F1 of a span member with a latent peer of its own treebank.", treebanks, GrammarBenchmark.AsPeer),
    Verb("grammar-speed", "Training and parsing on one thread, beside the Berkeley parser.", berkeley, GrammarSpeedBenchmark.Run),
    Verb("paper", "The co-decoding paper's tables for grammars of the Icelandic pair.", kinds, PaperBenchmark.Run),
    Verb("adapt", "Gains from raw text of a new domain, on brackets and on dependencies.", genres, AdaptBenchmark.Run),
    Verb("ensembles", "UAS and LAS of dependency parsers and of voting on them.", dependencies, EnsembleBenchmark.Run),
    Verb("dependency-speed", "Words per second of one dependency parser with its tagger.", rival, DependencyPeerBenchmark.Speed),
    PlainVerb("dependency-peer", "F1 of a small treebank's member with a dependency peer.", DependencyPeerBenchmark.AsPeer),
    Verb("fusion", "F1 of fusing 50-best lists.", lists, FusionBenchmark.Accuracy),
    PlainVerb("fusion-cost", "The time of fusing lists beside that of making them.", FusionBenchmark.Cost),
    PlainVerb("reranking", "F1 of rerankers by their families of features.", RerankingBenchmark.Families),
    PlainVerb("span-stages", "F1 of a span member after reranking and fusion.", RerankingBenchmark.OnSpanMember),
    PlainVerb("cluster", "The time of Brown clustering.", ClusterBenchmark.Run),
    Verb("foreign", "F1 with a foreign member as the peer.", foreign, ForeignBenchmark.Run),
    LoadVerb(
        "faults", "Every result checked while the peer is killed and frozen.", new(200, 4), [faultSentences, faults, peerTimeout],
        (pair, shape, value) => FaultBenchmark.RunAsync(pair, shape, value(faultSentences), value(faults), value(peerTimeout))),
    LoadVerb(
        "replicas", "The shares of two replicas of a peer, under each way of balancing.", new(8, 64), [seconds],
        (pair, shape, value) => ReplicaBenchmark.RunAsync(pair, shape, TimeSpan.FromSeconds(value(seconds)))),
    LoadVerb(
        "delay", "Rate, CPU time and traffic with a delay between members.", new(8, 128), [delaySentences, milliseconds, turns],
        (pair, shape, value) => DelayBenchmark.RunAsync(pair, shape, value(delaySentences), value(milliseconds), value(turns))),
    clients,
    kernel,
};
return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });

Command Verb(string name, string description, Argument<string[]> argument, Action<Bench, string[]> run)
{
    var verb = new Command(name, description) { executable, data, work, threads, argument };
    verb.SetAction(parsed => run(BenchOf(parsed), parsed.GetValue(argument) ?? []));
    return verb;
}

Command PlainVerb(string name, string description, Action<Bench> run)
{
    var verb = new Command(name, description) { executable, data, work, threads };
    verb.SetAction(parsed => run(BenchOf(parsed)));
    return verb;
}

// A load verb says whether every result was right, which becomes the exit status.
Command LoadVerb(
    string name, string description, LoadShape shape, Option<int>[] options,
    Func<MemberPair, LoadShape, Func<Option<int>, int>, Task<bool>> run)
{
    var streams = Positive("--streams", shape.Streams, "The client's concurrent streams.");
    var inFlight = Positive("--in-flight", shape.InFlight, "The most unanswered sentences of one stream.");
    var verb = new Command(name, description) { executable, data, work, threads, streams, inFlight, serve };
    Array.ForEach(options, verb.Add);
    verb.SetAction(async parsed =>
    {
        var pair = new MemberPair(BenchOf(parsed), parsed.GetValue(serve) ?? []);
        return await run(pair, new LoadShape(parsed.GetValue(streams), parsed.GetValue(inFlight)), parsed.GetValue) ? 0 : 1;
    });
    return verb;
}

Bench BenchOf(ParseResult parsed) => new(
    parsed.GetRequiredValue(executable),
    parsed.GetRequiredValue(data),
    Directory.CreateDirectory(parsed.GetRequiredValue(work)).FullName,
    parsed.GetValue(threads));

static Option<int> Positive(string name, int usual, string description)
{
    var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
    option.Validators.Add(result =>
    {
        if (result.Tokens.Any(token => int.TryParse(token.Value, out var value) && value < 1))
        {
            result.AddError($"{name} must be at least 1.");
        }
    });
    return option;
}
