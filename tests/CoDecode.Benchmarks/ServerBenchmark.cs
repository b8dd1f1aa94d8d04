using System.Diagnostics;
using CoDecode.Client;
using CoDecode.Protocol.V1;

namespace CoDecode.Benchmarks;

/// <summary>Two members with a translator, in one process and as two warm servers.</summary>
internal static class ServerBenchmark
{
    private const int LatencyWords = 20;
    private const int LatencyCalls = 500;
    private const int Turns = 5;
    private const int InputWords = 190_000;

    public static void Run(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Member", "In process, words/s", "Over gRPC, words/s", "Share", "20 words, median ms", "Bytes per sentence");
        foreach (var target in treebanks)
        {
            var test = bench.DataFile(target, "test.txt");
            var input = SpeedBenchmark.Repeat(bench, test, (int)Math.Round((double)InputWords / Bench.CountWords(test)));
            var (localTrees, remoteTrees) = (bench.WorkFile("local.mrg"), bench.WorkFile("remote.mrg"));
            double Rate(string[] flags, string output) =>
                Bench.CountWords(input) / bench.Run(["parse", .. flags, input], output).Seconds;

            using var peer = new ServerProcess(bench, "--model", bench.Model(Bench.PeerOf(target)));
            ServerProcess Lead(string url) => new(
                bench, "--model", bench.Model(target), "--consensus", TogetherBenchmark.Profile(bench, target), "--peer", url);
            using var lead = Lead(peer.Url);
            double Remote() => Rate(["--server", lead.Url], remoteTrees);

            // One pass warms the servers. The two ways then take turns, so that a drift in the machine's speed hits both.
            Remote();
            var turns = Enumerable.Range(0, Turns)
                .Select(_ => (Local: Rate(TogetherBenchmark.WithPeer(bench, target), localTrees), Remote: Remote())).ToList();
            var (local, remote) = (turns.Select(turn => turn.Local).Median(), turns.Select(turn => turn.Remote).Median());
            if (!File.ReadAllBytes(localTrees).AsSpan().SequenceEqual(File.ReadAllBytes(remoteTrees)))
            {
                throw new InvalidOperationException("The trees differ between the transports.");
            }

            var latency = MedianLatencyAsync(lead.Url, test).Result;
            using var relay = new CountingRelay(new Uri(peer.Url));
            using var watched = Lead(relay.Url);
            bench.Run(["parse", "--server", watched.Url, test], remoteTrees);
            Table.Row(target, $"{local:N0}", $"{remote:N0}", $"{100 * remote / local:F0}%", $"{latency:F1}",
                $"{relay.Bytes / File.ReadLines(test).Count():N0}");
        }
    }

    private static async Task<double> MedianLatencyAsync(string url, string test)
    {
        var sentences = File.ReadLines(test).Select(line => line.Split(' ')).Where(words => words.Length == LatencyWords)
            .ToList();
        using var client = new ParserClient(new Uri(url));
        var times = new double[LatencyCalls];
        for (var call = 0; call < times.Length; call++)
        {
            var started = Stopwatch.GetTimestamp();
            var result = await client.ParseAsync(new Sentence { Words = { sentences[call % sentences.Count] } });
            times[call] = result.Status == SentenceStatus.Ok
                ? Stopwatch.GetElapsedTime(started).TotalMilliseconds
                : throw new InvalidOperationException(result.Message);
        }

        return times.Median();
    }
}
