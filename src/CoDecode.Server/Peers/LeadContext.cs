using CoDecode.Decoding;

namespace CoDecode.Server.Peers;

/// <summary>What the sessions of one lead share.</summary>
internal sealed record LeadContext(
    IMember Lead, ServerOptions Options, PeerRoster Roster, ComputeGate Gate, Telemetry Telemetry, CancellationToken Stopping)
{
    public DecoderCache Decoders { get; } = new();
}
