using System.Diagnostics;

namespace CoDecode.Benchmarks.Load;

/// <summary>The same two warm servers and the same relay between them, with and without a delay.</summary>
internal static class DelayBenchmark
{
    private const double BillionADay = 1e9 / (24 * 60 * 60);

    /// <summary>The words per second of one run, its round trip in milliseconds, and its costs per word.</summary>
    private sealed record Run(double Rate, double RoundTrip, double LeadSeconds, double PeerSeconds, double Bytes);

    public static async Task<bool> RunAsync(MemberPair pair, LoadShape shape, int sentences, int milliseconds, int turns)
    {
        using var peer = pair.StartPeer(Loopback.FreeAddress());
        using var relay = new CountingRelay(new Uri(peer.Url));
        using var lead = pair.StartLead(relay.Url);
        List<Ledger> ledgers = [];
        async Task<double> SendAsync(string url)
        {
            using var client = new LoadClient(url, shape);
            var ledger = new Ledger(pair.Samples, sentences);
            ledgers.Add(ledger);
            await client.RunAsync(ledger);
            return ledger.Words;
        }

        async Task<Run> MeasureAsync(int delay)
        {
            relay.Delay = TimeSpan.FromMilliseconds(delay);
            var (leadBefore, peerBefore, bytes, clock) = (lead.CpuSeconds, peer.CpuSeconds, relay.Bytes, Stopwatch.StartNew());
            var load = SendAsync(lead.Url);
            var roundTrip = RoundTripProbe.MeasureAsync(relay.Delay, load);
            var words = await load;
            return new Run(
                words / clock.Elapsed.TotalSeconds, await roundTrip, (lead.CpuSeconds - leadBefore) / words,
                (peer.CpuSeconds - peerBefore) / words, (relay.Bytes - bytes) / words);
        }

        // The run that warms the servers also counts the client's traffic, so that no timed run pays for a second relay.
        using var front = new CountingRelay(new Uri(lead.Url));
        var warmingWords = await SendAsync(front.Url);
        var clientBytes = front.Bytes / warmingWords;

        // The two take turns, so that a drift in the machine's speed hits both.
        List<Run> direct = [], delayed = [];
        for (var turn = 0; turn < turns; turn++)
        {
            delayed.Add(await MeasureAsync(milliseconds));
            direct.Add(await MeasureAsync(0));
        }

        if (ledgers.Find(ledger => !ledger.IsSound || ledger.Degraded > 0) is { } failed)
        {
            Console.Error.WriteLine($"A run failed: {failed}. The lead said:\n{string.Join('\n', lead.Messages)}");
            return false;
        }

        // Under load, a round trip also waits for a core. At rest it shows how exact the relay is.
        static Task<double> AtRestAsync(int delay) =>
            RoundTripProbe.MeasureAsync(TimeSpan.FromMilliseconds(delay), Task.Delay(500 + (2 * delay)));
        var (plain, slow) = (await AtRestAsync(0), await AtRestAsync(milliseconds));
        Report([("None", plain, direct), ($"{milliseconds} ms", slow, delayed)], clientBytes);
        return true;
    }

    private static void Report((string Delay, double AtRest, List<Run> Runs)[] rows, double clientBytes)
    {
        static double Median(List<Run> runs, Func<Run, double> figure) => runs.Select(figure).Median();
        static string Megabits(double bytesPerWord) => $"{bytesPerWord * BillionADay * 8 / 1e6:F1}";

        Table.Header(
            "Delay each way", "Round trip at rest, ms", "Under load", $"Words/s, median of {rows[0].Runs.Count}", "Range",
            "Share");
        foreach (var (delay, atRest, runs) in rows)
        {
            var rate = Median(runs, run => run.Rate);
            Table.Row(
                delay, $"{atRest:F2}", $"{Median(runs, run => run.RoundTrip):F2}", $"{rate:N0}",
                $"{runs.Min(run => run.Rate):N0}–{runs.Max(run => run.Rate):N0}",
                $"{rate / Median(rows[0].Runs, run => run.Rate):0%}");
        }

        Table.Header(
            "Delay each way", "Lead, CPU µs/word", "Peer, CPU µs/word", "Between members, bytes/word",
            "With the client, bytes/word", "A billion words a day: cores", "Between members, Mbit/s", "With the client, Mbit/s");
        foreach (var (delay, _, runs) in rows)
        {
            var (lead, peer) = (Median(runs, run => run.LeadSeconds), Median(runs, run => run.PeerSeconds));
            var bytes = Median(runs, run => run.Bytes);
            Table.Row(
                delay, $"{1e6 * lead:F1}", $"{1e6 * peer:F1}", $"{bytes:N0}", $"{clientBytes:N0}",
                $"{(lead + peer) * BillionADay:F2}", Megabits(bytes), Megabits(clientBytes));
        }
    }
}
