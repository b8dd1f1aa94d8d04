namespace CoDecode.Decoding;

/// <summary>A peer sent caches that are inconsistent with the batch, with its handshake or with what it sent before.</summary>
public sealed class PeerProtocolException(string peer, string reason) : Exception($"Peer '{peer}' broke the protocol: {reason}.")
{
    /// <summary>The peer's name.</summary>
    public string Peer { get; } = peer;

    public string Reason { get; } = reason;
}
