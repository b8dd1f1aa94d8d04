using System.Collections.Concurrent;
using System.Diagnostics;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Peers;

/// <summary>A server's own member and its peers. Sessions are opened on demand and kept for the next batch.</summary>
internal sealed partial class RemoteGroup(IMember lead, ServerOptions options, ComputeGate gate, ILogger<RemoteGroup> logger)
    : IMemberGroup, IDisposable
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(100);

    private readonly Peer[] _peers = [.. options.Peers.Select(address => new Peer(address.Urls[0]))];
    private readonly ConcurrentStack<LeadSession> _idle = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private volatile MemberInfo[] _roster = [lead.Info];
    private volatile State _state;

    private enum State
    {
        Starting,
        Connected,
        Broken,
        Mismatched,
    }

    public IReadOnlyList<MemberInfo> Roster => _roster;

    /// <summary>While one batch waits for the peers, another can compute.</summary>
    public int BatchesPerThread => _peers.Length == 0 ? 1 : 2;

    public async ValueTask GatherAsync(CancellationToken cancellation)
    {
        if (_state != State.Connected)
        {
            await ShakeHandsAsync(cancellation);
        }
    }

    /// <summary>Asks every peer who it is now.</summary>
    public async Task<IReadOnlyList<MemberInfo>> ShakeHandsAsync(CancellationToken cancellation)
    {
        var session = await OpenAsync(cancellation);
        Keep(session);
        return session.Roster;
    }

    public async Task<Dictionary<string, MemberParse[]>> DecodeAsync(IReadOnlyList<Job> batch, CancellationToken cancellation)
    {
        if (_idle.TryPop(out var session))
        {
            try
            {
                return await DecodeAsync(session, batch, cancellation);
            }
            catch (PeerFailedException error) when (error.InnerException is not TimeoutException)
            {
                // The peer may only have been restarted since these sessions were opened.
                CloseIdleSessions();
            }
        }

        return await DecodeAsync(await OpenAsync(cancellation), batch, cancellation);
    }

    public void Dispose()
    {
        CloseIdleSessions();
        foreach (var peer in _peers)
        {
            peer.Dispose();
        }
    }

    private async Task<Dictionary<string, MemberParse[]>> DecodeAsync(
        LeadSession session, IReadOnlyList<Job> batch, CancellationToken cancellation)
    {
        try
        {
            var parses = await session.DecodeAsync(batch, gate, cancellation);
            cancellation.ThrowIfCancellationRequested();
            Keep(session);
            return parses;
        }
        catch (Exception error)
        {
            session.Dispose();
            cancellation.ThrowIfCancellationRequested();
            if (error is PeerFailedException failure)
            {
                NoteFailure(failure);
            }

            throw;
        }
    }

    private async Task<LeadSession> OpenAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var session = await LeadSession.OpenAsync(lead, _peers, options, cancellation);
                NoteRoster(session.Roster);
                return session;
            }
            catch (PeerFailedException error) when (MayStillBeStarting(error))
            {
                await Task.Delay(RetryDelay, cancellation);
            }
            catch (PeerFailedException error)
            {
                NoteFailure(error);
                throw;
            }
        }
    }

    private bool MayStillBeStarting(PeerFailedException error) =>
        _state == State.Starting
        && error.InnerException is RpcException { StatusCode: StatusCode.Unavailable }
        && Stopwatch.GetElapsedTime(_started) < options.StartupGrace;

    private void Keep(LeadSession session)
    {
        if (_idle.Count < options.Pipeline.Threads * BatchesPerThread)
        {
            _idle.Push(session);
        }
        else
        {
            session.Dispose();
        }
    }

    private void CloseIdleSessions()
    {
        while (_idle.TryPop(out var session))
        {
            session.Dispose();
        }
    }

    private void NoteRoster(MemberInfo[] roster)
    {
        _roster = roster;
        if (Interlocked.Exchange(ref _state, State.Connected) == State.Starting)
        {
            foreach (var unknown in options.Consensus.PeerWeights.Keys.Except(roster.Select(member => member.Name)))
            {
                LogUnusedWeight(unknown);
            }
        }
    }

    private void NoteFailure(PeerFailedException error)
    {
        var state = error.IsMismatch ? State.Mismatched : State.Broken;
        if (Interlocked.Exchange(ref _state, state) != state)
        {
            LogPeerFailure(error.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Reason}")]
    private partial void LogPeerFailure(string reason);

    [LoggerMessage(LogLevel.Warning, "a weight is given for '{Name}', but no member has that name")]
    private partial void LogUnusedWeight(string name);
}
