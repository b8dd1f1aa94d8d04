using System.Net;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Peers;

/// <summary>A URL, with the one address of its host that is meant if the host was resolved.</summary>
internal sealed record ReplicaPlace(Uri Url, IPAddress? Address = null)
{
    public override string ToString() => $"{Url.Scheme}://{Url.Authority}{(Address is null ? "" : $" ({Address})")}";
}

/// <summary>
/// One server of a peer. Once dropped, it is tested in the background, so no sentence waits to see if it is back.
/// </summary>
internal sealed partial class Replica : IDisposable
{
    /// <summary>A replica that fails again before it has finished this many batches has relapsed.</summary>
    private const int ProbationBatches = 8;

    private static readonly TimeSpan ProbeInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestRest = TimeSpan.FromMinutes(5);

    private readonly PeerContext _context;
    private readonly ILogger _logger;
    private readonly CancellationTokenSource _gone = new();
    private readonly Lock _lock = new();
    private volatile Link? _link;
    private FaultKind? _logged;
    private int _strikes;

    public Replica(Peer peer, ReplicaPlace place, PeerContext context)
    {
        (Peer, Place, _context, _logger) = (peer, place, context, context.Logger);
        _link = new Link(this, context.Options.PeerCredentials);
    }

    public Peer Peer { get; }

    public ReplicaPlace Place { get; }

    /// <summary>Null while the replica is out.</summary>
    public Link? Link => _link;

    public LinkFault? LastFault { get; private set; }

    /// <summary>Takes the replica out, unless the fault is that of a link that has been dropped already.</summary>
    public void Drop(LinkFault fault)
    {
        lock (_lock)
        {
            if (_link != fault.Link)
            {
                return;
            }

            Note(fault);
            _link = null;
        }

        fault.Link.Dispose();
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(() => RejoinAsync(fault));
        }
    }

    public void Dispose()
    {
        Link? link;
        lock (_lock)
        {
            _gone.Cancel();
            (link, _link) = (_link, null);
        }

        link?.Retire();
    }

    public override string ToString() => $"peer {(Peer.Name is { } name ? $"'{name}' " : "")}at {Place}";

    private async Task RejoinAsync(LinkFault fault)
    {
        // A handshake would not show whether a replica that fell silent or sent nonsense can decode.
        var withBatch = fault.Kind != FaultKind.Unreachable;
        try
        {
            await Task.Delay(RestAfter(fault), _gone.Token);
            while (!await TryToRejoinAsync(withBatch))
            {
                await Task.Delay(LastFault!.Kind == FaultKind.Broken ? 5 * ProbeInterval : ProbeInterval, _gone.Token);
            }
        }
        catch (Exception) when (_gone.IsCancellationRequested)
        {
        }
    }

    private async Task<bool> TryToRejoinAsync(bool withBatch)
    {
        var link = new Link(this, _context.Options.PeerCredentials);
        try
        {
            await _context.ProbeAsync(link, withBatch, _gone.Token);
            lock (_lock)
            {
                _gone.Token.ThrowIfCancellationRequested();
                if (_logged is not null)
                {
                    LogRejoined(this);
                }

                (_link, _logged) = (link, null);
                return true;
            }
        }
        catch (LinkFailedException error)
        {
            Note(error.Faults[0]);
            return false;
        }
        finally
        {
            if (_link != link)
            {
                link.Dispose();
            }
        }
    }

    /// <summary>A replica that passes the test but fails on real work rests twice as long each time.</summary>
    private TimeSpan RestAfter(LinkFault fault)
    {
        _strikes = fault.Kind == FaultKind.Unreachable ? 0 : fault.Link.FinishedBatches < ProbationBatches ? _strikes + 1 : 1;
        var unit = fault.Kind == FaultKind.Silent ? _context.Options.PeerTimeout : ProbeInterval;
        var seconds = unit.TotalSeconds * Math.Pow(2, _strikes - 1);
        return _strikes <= 1 ? ProbeInterval / 4 : TimeSpan.FromSeconds(Math.Min(seconds, LongestRest.TotalSeconds));
    }

    /// <summary>Logs each kind of fault once per outage, but not that a peer which may be starting is not up yet.</summary>
    private void Note(LinkFault fault)
    {
        if (_logged != fault.Kind)
        {
            LastFault = fault;
        }

        if (_logged != fault.Kind && !(fault.Kind == FaultKind.Unreachable && Peer.LastSeen is null && _context.IsStarting))
        {
            _logged = fault.Kind;
            LogDropped(fault.Reason);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Reason}")]
    private partial void LogDropped(string reason);

    [LoggerMessage(LogLevel.Warning, "{Replica} has rejoined")]
    private partial void LogRejoined(Replica replica);
}
