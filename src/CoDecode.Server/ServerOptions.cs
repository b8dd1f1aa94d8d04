using System.Net;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;

namespace CoDecode.Server;

public sealed record ServerOptions
{
    /// <summary>Port 0 takes any free port.</summary>
    public IPEndPoint Listen { get; init; } = new(IPAddress.Loopback, 0);

    /// <summary>The servers that follow when this one leads, in roster order.</summary>
    public IReadOnlyList<Uri> Peers { get; init; } = [];

    public ConsensusOptions Consensus { get; init; } = new();

    public PipelineOptions Pipeline { get; init; } = new();

    /// <summary>The longest wait for a peer's next message.</summary>
    public TimeSpan PeerTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>For this long after the start, calls wait for a peer that is not listening yet.</summary>
    public TimeSpan StartupGrace { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Tells the peers that the lead only wants to hear their own opinions.</summary>
    internal bool LeadListens { get; init; }
}
