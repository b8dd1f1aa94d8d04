using System.Diagnostics;
using CoDecode.Client;
using CoDecode.Protocol.V1;

namespace CoDecode.Benchmarks;

/// <summary>Two members with a translator, in one process and as two warm servers.</summary>
internal static class ServerBenchmark
{
    private const int LatencyWords = 20;
    private const int LatencyCalls = 500;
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
                Bench.CountWords(input) / ChildProcess.Median(3, () => bench.Run(["parse", .. flags, input], output)).Seconds;
            var local = Rate(TogetherBenchmark.WithPeer(bench, target), localTrees);

            using var peer = new ServerProcess(bench, "--model", bench.Model(Bench.PeerOf(target)));
            ServerProcess Lead(string url) => new(
                bench, "--model", bench.Model(target), "--consensus", TogetherBenchmark.Profile(bench, target), "--peer", url);
            using var lead = Lead(peer.Url);
            var remote = Rate(["--server", lead.Url], remoteTrees);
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

        return times.Order().ElementAt(times.Length / 2);
    }
}
