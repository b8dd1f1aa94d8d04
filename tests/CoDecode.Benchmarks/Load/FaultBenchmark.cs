using System.Diagnostics;
using Grpc.Core;

namespace CoDecode.Benchmarks.Load;

/// <summary>A long run in which the peer is killed and frozen in turn.</summary>
internal sealed class FaultBenchmark(Ledger ledger, int sentences, int faults, int peerTimeout)
{
    private const int MemoryReadings = 5;

    /// <summary>How far the load may get from one fault to the next before the peer is back.</summary>
    private const double Leeway = 0.75;

    private readonly List<long> _strikes = [];

    public static async Task<bool> RunAsync(MemberPair pair, LoadShape shape, int sentences, int faults, int peerTimeout)
    {
        var ledger = new Ledger(pair.Samples, sentences);
        var run = new FaultBenchmark(ledger, sentences, faults, peerTimeout);
        using var peer = pair.StartPeer(Loopback.FreeAddress());
        using var lead = pair.StartLead(peer.Url, "--peer-timeout", $"{peerTimeout}");
        using var client = new LoadClient(lead.Url, shape);
        try
        {
            return await run.MeasureAsync(lead, peer, client, () => client.HasPeerAsync(pair.Samples[0]));
        }
        finally
        {
            await File.WriteAllLinesAsync(pair.Bench.WorkFile("faults.lead.log"), lead.Messages);
            await File.WriteAllLinesAsync(pair.Bench.WorkFile("faults.peer.log"), peer.Messages);
        }
    }

    private async Task<bool> MeasureAsync(ServerProcess lead, ServerProcess peer, LoadClient client, Func<Task<bool>> hasPeer)
    {
        ledger.Allowance = Progress(1 + Leeway);
        var clock = Stopwatch.StartNew();
        var load = client.RunAsync(ledger);
        var (readings, holding) = (ReadMemoryAsync(lead, load), TimeHeldAsync(load));
        try
        {
            await StrikeAsync(peer, hasPeer, load);
        }
        catch (RpcException error)
        {
            // The tables still have to say what was lost.
            Console.Error.WriteLine($"The faults end early, as a call to the lead failed: {error.Status.Detail}");
        }

        ledger.Allowance = sentences;
        await load;
        var (seconds, rejoins) = (clock.Elapsed.TotalSeconds, CountRejoins());
        var latencies = ledger.Answers.Select(answer => answer.Milliseconds);

        Table.Header("Sentences", "Kills", "Freezes", "Rejoins", "Lost", "Duplicated", "Out of order", "Wrong trees", "Degraded");
        Table.Row(
            $"{sentences:N0}", $"{(_strikes.Count + 1) / 2}", $"{_strikes.Count / 2}", $"{rejoins}", $"{ledger.Lost:N0}",
            $"{ledger.Duplicated:N0}", $"{ledger.OutOfOrder:N0}", $"{ledger.Wrong:N0}",
            $"{1.0 * ledger.Degraded / sentences:0.0%}");
        Table.Header("Seconds", "Of which held back", "Sentences/s", "Words/s", "p50, ms", "p99, ms", "Lead's MB by fifths");
        Table.Row(
            $"{seconds:F0}", $"{await holding:F0}", $"{ledger.Answered / seconds:N0}", $"{ledger.Words / seconds:N0}",
            $"{latencies.Median():N0}", $"{latencies.Percentile(99):N0}",
            string.Join(", ", (await readings).Select(megabytes => $"{megabytes:F0}")));
        return ledger.IsSound && rejoins == faults;
    }

    /// <summary>The faults cut the run into equal stretches. This is the number of sentences in so many of them.</summary>
    private int Progress(double stretches) => (int)(stretches * sentences / (faults + 1));

    /// <summary>Holds the load back where a slow recovery would let it reach the next fault or its end.</summary>
    private async Task StrikeAsync(ServerProcess peer, Func<Task<bool>> hasPeer, Task load)
    {
        for (var fault = 1; fault <= faults; fault++)
        {
            ledger.Allowance = Progress(fault + Leeway);
            await Poll.UntilAsync(() => ledger.Answered >= Progress(fault) || load.IsCompleted);
            if (load.IsCompleted)
            {
                return;
            }

            var (strike, mend, leastSeconds) = fault % 2 == 1
                ? (peer.Kill, peer.Restart, 0)
                : ((Action, Action, double))(peer.Freeze, peer.Resume, 1.25 * peerTimeout);
            strike();
            _strikes.Add(Stopwatch.GetTimestamp());
            var outage = Task.Delay(TimeSpan.FromSeconds(leastSeconds));
            var missed = await Poll.WithinAsync(Poll.Patience, async () => !await hasPeer());
            await outage;

            // A restart blocks, and the streams need the pool's threads.
            await Task.Factory.StartNew(mend, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            if (!missed || !await Poll.WithinAsync(Poll.Patience / 2, hasPeer))
            {
                Console.Error.WriteLine($"After fault {fault}, the peer {(missed ? "did not rejoin" : "was never missed")}.");
                return;
            }
        }
    }

    /// <summary>Counts the faults that degraded a result, and after which a new sentence had the peer before the next.</summary>
    private int CountRejoins() => _strikes.Zip([.. _strikes.Skip(1), long.MaxValue]).Count(stretch =>
        ledger.Answers.Any(answer => answer.Degraded && answer.Received > stretch.First && answer.Received < stretch.Second)
        && ledger.Answers.Any(answer => !answer.Degraded && answer.Sent > stretch.First && answer.Received < stretch.Second));

    private async Task<List<double>> ReadMemoryAsync(ServerProcess lead, Task load)
    {
        List<double> readings = [];
        for (var part = 1; part <= MemoryReadings; part++)
        {
            var due = (long)sentences * part / MemoryReadings;
            await Poll.UntilAsync(() => ledger.Answered >= due || load.IsCompleted);
            if (ledger.Answered >= due)
            {
                readings.Add(lead.ResidentMegabytes);
            }
        }

        return readings;
    }

    private async Task<double> TimeHeldAsync(Task load)
    {
        var held = new Stopwatch();
        while (!load.IsCompleted)
        {
            await Poll.UntilAsync(() => ledger.IsHeld || load.IsCompleted);
            held.Start();
            await Poll.UntilAsync(() => !ledger.IsHeld || load.IsCompleted);
            held.Stop();
        }

        return held.Elapsed.TotalSeconds;
    }
}
