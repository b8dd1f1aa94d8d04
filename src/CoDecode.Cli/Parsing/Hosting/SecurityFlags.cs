using System.CommandLine;
using System.Net;
using CoDecode.Server.Hosting;
using CoDecode.Server.Security;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>A server's credentials, and the rule that keeps a server without them on loopback.</summary>
internal sealed class SecurityFlags
{
    public const string TokenFile = "--token-file";

    private readonly Option<string> _certificate =
        File("--tls-cert", "A PEM certificate and its chain, for both ports and to show to peers.");

    private readonly Option<string> _key = File("--tls-key", "The PEM key of --tls-cert.");

    private readonly Option<string> _authorities =
        File("--tls-ca", "The PEM authorities that sign peers' certificates. With --tls-cert, members must show one.");

    private readonly Option<string> _token =
        File(TokenFile, $"Holds the bearer token that callers must send. {BearerToken.Variable} may hold it instead.");

    private readonly Option<bool> _insecure =
        new("--insecure") { Description = "Allows listening beyond loopback without both TLS and a token." };

    public Option[] All => [.. AllButToken, _token];

    public Option[] AllButToken => [_certificate, _key, _authorities, _insecure];

    public static bool IsExposed(IPEndPoint? address) => address is not null && !IPAddress.IsLoopback(address.Address);

    /// <summary>What is wrong with exposing such a server, or null if nothing is.</summary>
    public static string? FindWeakness(HostingOptions hosting) => (hosting.Tls is { HasCertificate: true }, hosting.Token) switch
    {
        (false, null) => "anyone who can reach this address can use the server, and traffic is not encrypted",
        (false, _) => "traffic is not encrypted, nor is the token",
        (true, null) => "anyone who can reach this address can use the server",
        _ => null,
    };

    public string? ReadToken(ParseResult parsed) => BearerToken.Find(parsed.GetValue(_token));

    public TlsFiles? ReadTls(ParseResult parsed) =>
        (parsed.GetValue(_certificate), parsed.GetValue(_key), parsed.GetValue(_authorities)) switch
        {
            (null, null, null) => null,
            (null, not null, _) or (not null, null, _) => throw new UsageException("Give --tls-cert and --tls-key together."),
            var (certificate, key, authorities) => new TlsFiles(certificate, key, authorities),
        };

    /// <param name="listenWasTyped">Typed with no security option, an exposed address is itself the explicit request.</param>
    public void CheckExposure(ParseResult parsed, IPEndPoint listen, bool listenWasTyped, HostingOptions hosting)
    {
        var exposed = IsExposed(hosting.Http) ? $"--http {hosting.Http}"
            : IsExposed(listen) && !(listenWasTyped && hosting is { Tls: null, Token: null }) ? $"--listen {listen}"
            : null;
        if (exposed is not null && FindWeakness(hosting) is not null && !parsed.GetValue(_insecure))
        {
            throw new UsageException($"{exposed} reaches beyond loopback. That needs both TLS (--tls-cert, --tls-key) "
                + $"and a token ({TokenFile} or {BearerToken.Variable}), or else --insecure.");
        }
    }

    private static Option<string> File(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };
}
