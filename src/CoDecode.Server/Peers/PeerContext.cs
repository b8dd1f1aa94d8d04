using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Peers;

/// <summary>Tests a link with a handshake, and with a batch if asked.</summary>
/// <exception cref="LinkFailedException">The replica failed the test.</exception>
internal delegate Task Probe(Link link, bool withBatch, CancellationToken cancellation);

/// <summary>What the peers and replicas of one lead share.</summary>
internal sealed record PeerContext(ServerOptions Options, Probe ProbeAsync, ILogger Logger)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    /// <summary>Whether peers still have time to come up.</summary>
    public bool IsStarting => Stopwatch.GetElapsedTime(_started) < Options.StartupGrace;
}
