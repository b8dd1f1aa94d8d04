using System.Net.Security;

namespace CoDecode.Server;

/// <summary>How a lead proves itself to its peers, and checks who they are.</summary>
public sealed class PeerCredentials
{
    /// <summary>Sent with every stream as a bearer token.</summary>
    public string? Token { get; init; }

    /// <summary>Makes the settings for the connections to one https replica. Without it the system's apply.</summary>
    public Func<SslClientAuthenticationOptions>? CreateTlsOptions { get; init; }
}
