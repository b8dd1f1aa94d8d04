using System.CommandLine;
using CoDecode.Client;
using CoDecode.Server;
using CoDecode.Server.Security;

namespace CoDecode.Cli.Parsing.Credentials;

/// <summary>The options with which a verb calls a guarded server.</summary>
/// <param name="asMember">Whether the verb calls the Member service, which may demand a certificate.</param>
internal sealed class CredentialFlags(bool asMember = false)
{
    private readonly Option<string?> _tokenFile =
        FileOption("--token-file", $"Holds the server's bearer token. [default: the token in {BearerToken.Variable}]");

    private readonly Option<string?> _authorities =
        FileOption("--tls-ca", "PEM authorities to check an https server against. [default: the system's]");

    private readonly Option<string?> _certificate = FileOption("--tls-cert", "PEM certificate for a peer with mutual TLS.");
    private readonly Option<string?> _key = FileOption("--tls-key", "PEM private key of --tls-cert.");

    private readonly Option<bool> _insecure = new("--insecure")
    {
        Description = "Allow the token to go to an http URL beyond loopback.",
        Arity = ArgumentArity.Zero,
    };

    private Option[] All =>
        asMember ? [_tokenFile, _authorities, _certificate, _key, _insecure] : [_tokenFile, _authorities, _insecure];

    public void AddTo(Command command) => Array.ForEach(All, command.Options.Add);

    /// <summary>For a run that calls no server.</summary>
    public void Reject(ParseResult parsed, string needed)
    {
        if (FindGiven(parsed, All) is { } option)
        {
            throw new UsageException($"{option.Name} has no effect without {needed}.");
        }
    }

    public ParserClientOptions ReadForClient(ParseResult parsed, Uri server, TimeSpan keepAlive)
    {
        var (token, tls) = Read(parsed, [server]);
        return new ParserClientOptions
        {
            Token = token,
            AllowCleartextToken = parsed.GetValue(_insecure),
            TrustedAuthorities = tls.CreateClientOptions().CertificateChainPolicy?.CustomTrustStore,
            KeepAlive = keepAlive,
        };
    }

    public PeerCredentials ReadForPeers(ParseResult parsed, Uri[] peers)
    {
        var (token, tls) = Read(parsed, peers);
        return tls.ToPeerCredentials(token);
    }

    private static Option<string?> FileOption(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };

    private static Option? FindGiven(ParseResult parsed, Option[] options) =>
        Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });

    private (string? Token, TlsFiles Tls) Read(ParseResult parsed, Uri[] servers)
    {
        var (certificate, key) = (parsed.GetValue(_certificate), parsed.GetValue(_key));
        if ((certificate is null) != (key is null))
        {
            throw new UsageException("--tls-cert and --tls-key go together.");
        }

        var cleartext = Array.FindAll(servers, server => server.Scheme != Uri.UriSchemeHttps);
        if (cleartext.Length == servers.Length && FindGiven(parsed, [_authorities, _certificate]) is { } option)
        {
            throw new UsageException($"{option.Name} needs an https:// URL.");
        }

        var token = BearerToken.Find(parsed.GetValue(_tokenFile));
        return token is not null && !parsed.GetValue(_insecure) && Array.Find(cleartext, url => !url.IsLoopback) is { } exposed
            ? throw new UsageException(
                $"The token would travel to {exposed.Host} in the clear. Use an https:// URL, or allow it with --insecure.")
            : (token, new TlsFiles(certificate, key, parsed.GetValue(_authorities)));
    }
}
