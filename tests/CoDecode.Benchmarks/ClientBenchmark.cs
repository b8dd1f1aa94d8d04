using System.Diagnostics;

namespace CoDecode.Benchmarks;

/// <summary>The three clients' example programs against the same warm lead and peer. It runs in the checkout's root.</summary>
internal static class ClientBenchmark
{
    private const string Treebank = "is-greynir";

    private sealed record Client(string Name, string[] Command);

    private sealed record Pass(double WordsPerSecond, double StartUpSeconds);

    /// <summary>Throws if any pass gives other trees than the command line does in process.</summary>
    public static void Run(Bench bench, string python, int repeats, int turns)
    {
        var clients = Prepare(bench, python);
        var test = bench.DataFile(Treebank, "test.txt");
        var expected = File.ReadAllLines(bench.Parse("clients", Treebank, TogetherBenchmark.WithPeer(bench, Treebank)));
        var input = SpeedBenchmark.Repeat(bench, test, repeats);
        string[] repeated = [.. Enumerable.Repeat(expected, repeats).SelectMany(trees => trees)];

        using var peer = new ServerProcess(bench, "--model", bench.Model(Bench.PeerOf(Treebank)));
        var profile = TogetherBenchmark.Profile(bench, Treebank);
        using var lead = new ServerProcess(bench, "--model", bench.Model(Treebank), "--consensus", profile, "--peer", peer.Url);
        Array.ForEach(clients, client => Stream(client, lead.Url, test, expected));
        Console.WriteLine($"All three clients return the command line's {expected.Length:N0} trees for the {Treebank} test set.");

        // One pass warms the servers. The clients then take turns, so that a drift in the machine's speed hits them all.
        Stream(clients[0], lead.Url, input, repeated);
        var passes = Enumerable.Repeat(clients, turns).SelectMany(turn => turn)
            .ToLookup(client => client, client => Stream(client, lead.Url, input, repeated));
        Console.WriteLine($"{Bench.CountWords(input):N0} words; medians of {turns} turns, from first tree to last.");
        Table.Header("Client", "Words/s", "Range", "Share of .NET", "Seconds to the first tree");
        var reference = passes[clients[0]].Select(pass => pass.WordsPerSecond).Median();
        foreach (var client in passes)
        {
            var rates = client.Select(pass => pass.WordsPerSecond).ToList();
            Table.Row(client.Key.Name, $"{rates.Median():N0}", $"{rates.Min():N0} to {rates.Max():N0}",
                $"{100 * rates.Median() / reference:F0}%", $"{client.Select(pass => pass.StartUpSeconds).Median():F1}");
        }
    }

    private static Client[] Prepare(Bench bench, string python)
    {
        if (!Directory.Exists("clients/java/target/lib"))
        {
            throw new InvalidOperationException("Run this from the root of the checkout, after building clients/java.");
        }

        const string jars = "clients/java/target/*:clients/java/target/lib/*";
        var (built, log) = (bench.WorkFile("clients"), bench.WorkFile("clients.log"));
        ChildProcess.Run(["dotnet", "build", "clients/dotnet/examples/ParseFile.cs", "--output", built], null, log);
        ChildProcess.Run(["javac", "-cp", jars, "-d", built, "clients/java/examples/ParseFile.java"], null, log);
        return
        [
            new(".NET", ["dotnet", Path.Combine(built, "ParseFile.dll")]),
            new("Python", ["env", "PYTHONPATH=clients/python/src", python, "clients/python/examples/parse_file.py"]),
            new("Java", ["java", "-cp", $"{built}:{jars}", "ParseFile"]),
        ];
    }

    private static Pass Stream(Client client, string url, string input, string[] expected)
    {
        var clock = Stopwatch.StartNew();
        using var process = ChildProcess.Start([.. client.Command, url, input]);
        var messages = process.StandardError.ReadToEndAsync();
        var trees = new List<string>(expected.Length);
        double first = 0, last = 0;
        while (process.StandardOutput.ReadLine() is { } tree)
        {
            last = clock.Elapsed.TotalSeconds;
            first = trees.Count == 0 ? last : first;
            trees.Add(tree);
        }

        process.WaitForExit();
        if (process.ExitCode != 0 || !trees.SequenceEqual(expected))
        {
            var same = trees.Zip(expected).TakeWhile(pair => pair.First == pair.Second).Count();
            throw new InvalidOperationException(
                $"The {client.Name} client ended with status {process.ExitCode} after {same} right trees.\n{messages.Result}");
        }

        return new Pass(Bench.CountWords(input) / (last - first), first);
    }
}
