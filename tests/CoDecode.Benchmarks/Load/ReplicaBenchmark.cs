using System.Diagnostics;
using System.Net;

namespace CoDecode.Benchmarks.Load;

/// <summary>How a lead's work spreads over two replicas of its peer.</summary>
internal sealed class ReplicaBenchmark(MemberPair pair, LoadShape shape, TimeSpan span, Replica first)
{
    private static readonly TimeSpan LongestJoin = TimeSpan.FromSeconds(15);

    private bool _sound = true;

    public static async Task<bool> RunAsync(MemberPair pair, LoadShape shape, TimeSpan span)
    {
        using var first = new Replica(pair, Loopback.FreeAddress());
        var run = new ReplicaBenchmark(pair, shape, span, first);
        Table.Header("Balancing", "Second replica starts", "Its first work after, s", "First", "Second", "Words", "Degraded");
        foreach (var balancer in new[] { null, Balancer.Nginx, Balancer.Haproxy })
        {
            if (balancer is not null && Balancer.Find(balancer) is null)
            {
                Table.Row(balancer, "not installed", "", "", "", "", "");
            }
            else
            {
                await run.CompareAsync(balancer);
            }
        }

        return run._sound;
    }

    /// <summary>The replica that joins the first run late is there from the start of the second, which has a new lead.</summary>
    private async Task CompareAsync(string? balancer)
    {
        var address = Loopback.FreeAddress();
        Replica? second = null;
        try
        {
            await ReportAsync(balancer, address, "during the run", async () =>
            {
                var late = second = await Task.Run(() => new Replica(pair, address));
                var clock = Stopwatch.StartNew();
                var joined = await Poll.WithinAsync(LongestJoin, async () => await late.FollowedWordsAsync() > 0);
                return (late, joined ? $"{clock.Elapsed.TotalSeconds:F1}" : $"over {LongestJoin.TotalSeconds}");
            });
            await ReportAsync(balancer, address, "before the run", () => Task.FromResult((second!, "")));
        }
        finally
        {
            second?.Dispose();
        }
    }

    /// <summary>Starts a load, and measures the shares from when results flow and <paramref name="join"/> has returned.</summary>
    private async Task ReportAsync(string? name, IPEndPoint address, string start, Func<Task<(Replica, string Wait)>> join)
    {
        using var balancer = name is null ? null : new Balancer(pair.Bench, name, first.Address, address);
        using var lead = pair.StartLead(balancer?.Url ?? $"http://{first.Address},http://{address}");
        using var client = new LoadClient(lead.Url, shape);
        var ledger = new Ledger(pair.Samples, int.MaxValue);
        var load = client.RunAsync(ledger);
        await Poll.UntilAsync(() => ledger.Answered > 0 || load.IsCompleted);
        var (second, wait) = await join();

        Task<double[]> CountAsync() => Task.WhenAll(first.FollowedWordsAsync(), second.FollowedWordsAsync());
        var before = await CountAsync();
        await Task.Delay(span);
        ledger.Close();
        await load;
        var words = (await CountAsync()).Zip(before, (after, earlier) => after - earlier).ToList();
        Table.Row(
        [
            name ?? "By the lead", start, wait, .. words.Select(count => $"{count / words.Sum():0%}"), $"{words.Sum():N0}",
            $"{ledger.Degraded:N0}",
        ]);
        if (!ledger.IsSound || words.Sum() == 0)
        {
            _sound = false;
            Console.Error.WriteLine($"The run failed: {ledger}. The lead said:\n{string.Join('\n', lead.Messages)}");
        }
    }
}
