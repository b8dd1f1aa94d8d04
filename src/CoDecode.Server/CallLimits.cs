using CoDecode.Server.Pipeline;
using Grpc.Core;

namespace CoDecode.Server;

/// <summary>
/// Counts open calls and followed words. Clients and leads are counted apart, so neither can shut out the other.
/// </summary>
internal sealed class CallLimits
{
    private readonly ServerOptions _options;
    private readonly Telemetry _telemetry;
    private readonly Count _clients = new();
    private readonly Count _leads = new();
    private readonly Count _followedWords = new();

    public CallLimits(ServerOptions options, Telemetry telemetry)
    {
        (_options, _telemetry) = (options, telemetry);
        telemetry.Meter.CreateObservableGauge("codecode.open_calls", () => _clients.Value, null, "Calls of clients in progress.");
    }

    public bool AreAllCallsOver => Interlocked.Read(ref _clients.Value) + Interlocked.Read(ref _leads.Value) == 0;

    public IDisposable AdmitClient() => Admit(_clients, 1, "--max-streams", _options.MaxStreams, "calls would be open");

    public IDisposable AdmitLead() => Admit(_leads, 1, "--max-streams", _options.MaxStreams, "streams of leads would be open");

    /// <summary>A follower refuses and never queues: leads that wait for room on each other's followers could deadlock.</summary>
    public IDisposable AdmitBatch(int words) =>
        Admit(_followedWords, words, "--max-queued-words", _options.Pipeline.MaxQueuedWords, "words of leads would be under way");

    public RpcException Refuse(LimitException limit)
    {
        _telemetry.CountRefusal(limit.Option.TrimStart('-'));
        return new RpcException(new Status(StatusCode.ResourceExhausted, limit.Message));
    }

    private Lease Admit(Count count, int amount, string option, int limit, string situation)
    {
        var total = Interlocked.Add(ref count.Value, amount);
        var lease = new Lease(count, amount);
        if (total > limit)
        {
            lease.Dispose();
            throw Refuse(new LimitException(option, limit, $"{total} {situation}"));
        }

        return lease;
    }

    private sealed class Count
    {
        public long Value;
    }

    private sealed class Lease(Count count, int amount) : IDisposable
    {
        public void Dispose() => Interlocked.Add(ref count.Value, -amount);
    }
}
