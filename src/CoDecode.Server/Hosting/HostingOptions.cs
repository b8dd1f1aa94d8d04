using System.Net;
using CoDecode.Server.Security;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Hosting;

/// <summary>How a server is guarded, watched and stopped. Not a record, which would print the token.</summary>
public sealed class HostingOptions
{
    /// <summary>The HTTP/1.1 port, if any. Port 0 takes any free port.</summary>
    public IPEndPoint? Http { get; init; }

    /// <summary>With a certificate, both ports speak TLS.</summary>
    public TlsFiles? Tls { get; init; }

    public string? Token { get; init; }

    /// <summary>How long calls are still accepted after readiness has failed.</summary>
    public TimeSpan ShutdownDelay { get; init; }

    /// <summary>The longest wait for accepted work after that.</summary>
    public TimeSpan ShutdownTimeout { get; init; } = TimeSpan.FromSeconds(20);

    public LogLevel LogLevel { get; init; } = LogLevel.Warning;

    /// <summary>Where traces go: over gRPC, or over HTTP if the URL has a path.</summary>
    public Uri? OtlpEndpoint { get; init; }
}
