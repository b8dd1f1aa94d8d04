using System.Diagnostics.Metrics;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Peers;

/// <summary>
/// A server's own member and its peers. A batch that loses a replica starts again, with another replica or without that
/// peer, so nothing that a failed replica sent is part of any result.
/// </summary>
internal sealed partial class RemoteGroup : IMemberGroup, IDisposable
{
    private static readonly TimeSpan StartupPoll = TimeSpan.FromMilliseconds(50);
    private static readonly Job[] TrialBatch = [new(new Sentence(["a", "b", "c"]), [])];

    private readonly ILogger _logger;
    private readonly Peer[] _peers;
    private readonly LeadContext _context;
    private readonly SessionPool _idle;
    private readonly SemaphoreSlim _gathering = new(1);
    private readonly CancellationTokenSource _disposed = new();
    private readonly Task _firstResolution;
    private string? _mismatch;
    private bool _weightsAreChecked;

    public RemoteGroup(
        IMember lead, ServerOptions options, ComputeGate gate, Telemetry telemetry, ILogger logger, CancellationToken stopping)
    {
        var shared = new PeerContext(options, ProbeAsync, _logger = logger);
        _peers = [.. options.Peers.Select(address => new Peer(address, shared))];
        _context = new LeadContext(lead, options, new PeerRoster(lead.Info, _peers), gate, telemetry, stopping);
        _idle = new SessionPool(options.Pipeline.MaxBatches ?? (options.Pipeline.Threads * BatchesPerThread), options.Refresh);
        telemetry.Meter.CreateObservableGauge(
            "codecode.peer.replicas",
            () => _peers.Select(peer => new Measurement<int>(peer.ReplicasUp, Telemetry.Tag("peer", peer.NameOrAddress))),
            description: "Replicas of a peer that are in use.");
        _firstResolution = ResolveAsync();
        _ = RefreshAsync();
    }

    public IReadOnlyList<MemberInfo> Roster => _context.Roster.Members;

    public bool IsRosterComplete => _context.Roster.IsComplete;

    public IReadOnlyList<MissingPeer> Missing => [.. _peers.Where(peer => peer.ReplicasUp == 0).Select(peer => peer.AsMissing())];

    /// <summary>While some batches wait for the peers and the network, others can compute.</summary>
    public int BatchesPerThread => _peers.Length == 0 ? 1 : 4;

    public async ValueTask GatherAsync(CancellationToken cancellation)
    {
        if (IsRosterComplete)
        {
            return;
        }

        await _firstResolution.WaitAsync(cancellation);
        await _gathering.WaitAsync(cancellation);
        try
        {
            var stopping = _context.Stopping;
            for (var first = true; _peers.Any(peer => peer.IsAwaited) && !stopping.IsCancellationRequested; first = false)
            {
                await Task.Delay(first ? TimeSpan.Zero : StartupPoll, cancellation);
                await RunAsync(batch: null, cancellation);
            }
        }
        finally
        {
            _gathering.Release();
        }
    }

    /// <summary>Asks every peer that is in use who it is now, and returns the others.</summary>
    public async Task<IReadOnlyList<MissingPeer>> ShakeHandsAsync(CancellationToken cancellation)
    {
        await GatherAsync(cancellation);
        return (await RunAsync(batch: null, cancellation)).Missing;
    }

    public Task<GroupParses> DecodeAsync(IReadOnlyList<Job> batch, CancellationToken cancellation) =>
        RunAsync(batch, cancellation);

    public Task<T> ComputeAsync<T>(Func<T> work, CancellationToken cancellation) => _context.Gate.RunAsync(work, cancellation);

    public void Report(StageFailedException fault) => LogStageFailure(fault);

    public void Dispose()
    {
        _disposed.Cancel();
        _idle.Dispose();
        Array.ForEach(_peers, peer => peer.Dispose());
    }

    /// <summary>Without a batch, only opens a session. It ends because every failure but the first costs a replica.</summary>
    private async Task<GroupParses> RunAsync(IReadOnlyList<Job>? batch, CancellationToken cancellation)
    {
        List<Replica> failed = [];
        for (var mayReuse = batch is not null; ; mayReuse = false)
        {
            var session = mayReuse ? _idle.Take(HasEveryPeerInUse) : null;
            var isReused = session is not null;
            try
            {
                session ??= await OpenAsync(failed, cancellation);
                var missing = _peers.Except(session.Links.Select(link => link.Replica.Peer)).Select(peer => peer.AsMissing());
                var parses = new GroupParses(batch is null ? [] : await session.DecodeAsync(batch, cancellation), [.. missing]);
                _idle.Return(session);
                return parses;
            }
            catch (LinkFailedException error)
            {
                session?.Dispose();
                cancellation.ThrowIfCancellationRequested();

                // An idle stream may only have outlived its server, which has been restarted or replaced behind a proxy.
                foreach (var fault in error.Faults.Where(fault => !isReused || fault.Kind != FaultKind.Unreachable))
                {
                    fault.Link.Replica.Drop(fault);
                    failed.Add(fault.Link.Replica);
                }

                _idle.CloseAll();
            }
            catch (Exception error)
            {
                session?.Dispose();
                if (batch is [_] && error is not (PeerFailedException or OperationCanceledException))
                {
                    LogMemberFailure(error);
                }

                throw;
            }
        }
    }

    private bool HasEveryPeerInUse(LeadSession session) =>
        session.Links.All(link => link.IsOpen) && session.Links.Count() == _peers.Count(peer => peer.ReplicasUp > 0);

    private async Task<LeadSession> OpenAsync(List<Replica> failed, CancellationToken cancellation)
    {
        Link[] links = [.. _peers.Select(peer => peer.PickLink(failed)).OfType<Link>()];
        try
        {
            var session = await LeadSession.OpenAsync(_context, links, links.Length < _peers.Length, cancellation);
            _mismatch = null;
            CheckWeights();
            return session;
        }
        catch (PeerFailedException error)
        {
            if (Interlocked.Exchange(ref _mismatch, error.Message) is null)
            {
                LogMismatch(error.Message);
            }

            throw;
        }
    }

    private async Task ProbeAsync(Link link, bool withBatch, CancellationToken cancellation)
    {
        try
        {
            using var session = await LeadSession.OpenAsync(_context, [link], incomplete: true, cancellation);
            if (withBatch)
            {
                await session.DecodeAsync(TrialBatch, cancellation);
            }
        }
        catch (Exception error) when (error is not LinkFailedException && !cancellation.IsCancellationRequested)
        {
            // The replica keeps to the protocol. A member's failure or a wrong profile is for the results to report.
        }
    }

    private Task ResolveAsync() => Task.WhenAll(_peers.Select(peer => peer.ResolveAsync(_disposed.Token)));

    private async Task RefreshAsync()
    {
        try
        {
            await _firstResolution;
            while (_peers.Length > 0)
            {
                var refresh = _context.Options.Refresh;
                await Task.Delay(_peers.All(peer => peer.ReplicasUp > 0) ? refresh : refresh / 5, _disposed.Token);
                await ResolveAsync();
                _idle.CloseStale();
            }
        }
        catch (OperationCanceledException)
        {
        }
    }

    private void CheckWeights()
    {
        if (IsRosterComplete && !Interlocked.Exchange(ref _weightsAreChecked, true))
        {
            foreach (var unknown in _context.Options.Consensus.PeerWeights.Keys.Except(Roster.Select(member => member.Name)))
            {
                LogUnusedWeight(unknown);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Reason}")]
    private partial void LogMismatch(string reason);

    [LoggerMessage(LogLevel.Warning, "a member failed on a sentence")]
    private partial void LogMemberFailure(Exception error);

    [LoggerMessage(LogLevel.Warning, "a stage failed on a sentence")]
    private partial void LogStageFailure(Exception error);

    [LoggerMessage(LogLevel.Warning, "a weight is given for '{Name}', but no member has that name")]
    private partial void LogUnusedWeight(string name);
}
