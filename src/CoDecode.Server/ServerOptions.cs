using System.Net;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;

namespace CoDecode.Server;

/// <summary>How a server decodes, whom with, and how much work it takes on.</summary>
public sealed record ServerOptions
{
    public static readonly TimeSpan DefaultPeerTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Port 0 takes any free port.</summary>
    public IPEndPoint Listen { get; init; } = new(IPAddress.Loopback, 0);

    /// <summary>The members that follow when this one leads, in roster order.</summary>
    public IReadOnlyList<PeerAddress> Peers { get; init; } = [];

    public PeerCredentials PeerCredentials { get; init; } = new();

    public ConsensusOptions Consensus { get; init; } = new();

    public PipelineOptions Pipeline { get; init; } = new();

    /// <summary>The longest that a handshake, or all the rounds of one batch together, may wait for the peers.</summary>
    public TimeSpan PeerTimeout { get; init; } = DefaultPeerTimeout;

    /// <summary>For this long after the start, calls wait for a peer that is not listening yet.</summary>
    public TimeSpan StartupGrace { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The most calls that clients may have open at once. Leads may open as many again.</summary>
    public int MaxStreams { get; init; } = 1000;

    /// <summary>The largest request of a client. The default is also the highest value.</summary>
    public int MaxMessageBytes { get; init; } = Limits.MessageBytes;

    /// <summary>Tells the peers that the lead only wants to hear their own opinions.</summary>
    internal bool LeadListens { get; init; }

    /// <summary>Lists the replicas behind a peer's host name.</summary>
    internal Func<string, CancellationToken, Task<IPAddress[]>> Resolve { get; init; } = Dns.GetHostAddressesAsync;

    /// <summary>How often host names are resolved and streams to peers are replaced, so that new replicas get work.</summary>
    internal TimeSpan Refresh { get; init; } = TimeSpan.FromSeconds(5);
}
