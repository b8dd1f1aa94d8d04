using System.Security.Cryptography.X509Certificates;

namespace CoDecode.Client;

/// <summary>How a <see cref="ParserClient"/> reaches its server.</summary>
public sealed class ParserClientOptions
{
    /// <summary>The server's bearer token, which is sent with every call.</summary>
    public string? Token { get; init; }

    /// <summary>Allows the token to go to an <c>http</c> address beyond loopback, where others may read it.</summary>
    public bool AllowCleartextToken { get; init; }

    /// <summary>The authorities to check an <c>https</c> server's certificate against, in place of the system's.</summary>
    public X509Certificate2Collection? TrustedAuthorities { get; init; }

    /// <summary>
    /// A server that is silent for this long during a call is pinged. If it stays silent for as long again, or for 20 seconds
    /// if that is less, the call fails. The default is 30 seconds and the least is 1.
    /// </summary>
    public TimeSpan KeepAlive { get; init; } = TimeSpan.FromSeconds(30);
}
