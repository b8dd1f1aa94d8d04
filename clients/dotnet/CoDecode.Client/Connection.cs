using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using Grpc.Net.Client;

namespace CoDecode.Client;

/// <summary>Turns a client's options into its channel.</summary>
internal static class Connection
{
    public static GrpcChannel Open(Uri address, ParserClientOptions options)
    {
        var isSecure = address.Scheme == Uri.UriSchemeHttps;
        if (FindFault(address, isSecure, options) is { } fault)
        {
            throw new ArgumentException(fault, nameof(options));
        }

        var handler = new SocketsHttpHandler
        {
            // Cleartext HTTP/2 cannot pass an HTTP proxy, and a proxy's loopback is not this machine's.
            UseProxy = isSecure && !address.IsLoopback,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingDelay = options.KeepAlive,
            KeepAlivePingTimeout = TimeSpan.FromSeconds(Math.Min(options.KeepAlive.TotalSeconds, 20)),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        };
        if (options.TrustedAuthorities is { } authorities)
        {
            handler.SslOptions.CertificateChainPolicy = TrustOnly(authorities);
        }

        var http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (options.Token is { } token)
        {
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
        }

        return GrpcChannel.ForAddress(address, new GrpcChannelOptions { HttpClient = http, DisposeHttpClient = true });
    }

    private static string? FindFault(Uri address, bool isSecure, ParserClientOptions options) => options switch
    {
        { Token: { } token } when token.Length == 0 || token.AsSpan().ContainsAnyExceptInRange('!', '~') =>
            "A token is printable ASCII, without spaces or line ends.",
        { Token: not null, AllowCleartextToken: false } when !isSecure && !address.IsLoopback =>
            $"The token would travel to {address.Host} in the clear. Use https, or set {nameof(options.AllowCleartextToken)}.",
        { TrustedAuthorities: not null } when !isSecure => "Trusted authorities need an https address.",
        _ => null,
    };

    private static X509ChainPolicy TrustOnly(X509Certificate2Collection authorities)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authorities);
        policy.ExtraStore.AddRange(authorities);
        return policy;
    }
}
