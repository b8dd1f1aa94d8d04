using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using CoDecode.Treebanks;

namespace CoDecode.Server.Security;

/// <summary>A certificate with its key, and the authorities to trust: PEM files that are read again when they change.</summary>
public sealed class TlsFiles
{
    private readonly Lock _reloading = new();
    private Loaded _loaded;
    private string? _lastFault;

    /// <param name="certificate">Needs <paramref name="key"/>. Null for a client that only checks its server.</param>
    /// <param name="authorities">Null trusts the system's authorities.</param>
    /// <exception cref="BadInputException">A file is missing or does not hold what it should.</exception>
    public TlsFiles(string? certificate, string? key, string? authorities)
    {
        if ((certificate is null) != (key is null))
        {
            throw new ArgumentException("A certificate and its key go together.", nameof(key));
        }

        _loaded = new Loaded(Pem.Read(certificate), Pem.Read(key), Pem.Read(authorities));
    }

    /// <summary>Changed files were taken into use (null), or were not, for the given reason.</summary>
    internal event Action<string?>? Reloaded;

    public bool HasCertificate => _loaded.Identity is not null;

    /// <summary>Whether a server with these files demands certificates from the members that call it.</summary>
    public bool IsMutual => HasCertificate && _loaded.Authorities is not null;

    public PeerCredentials ToPeerCredentials(string? token) => new() { Token = token, CreateTlsOptions = CreateClientOptions };

    /// <summary>Settings for <see cref="SocketsHttpHandler.SslOptions"/>, from the files as they are now.</summary>
    public SslClientAuthenticationOptions CreateClientOptions()
    {
        var now = Reload();
        return new SslClientAuthenticationOptions
        {
            ClientCertificateContext = now.Identity,
            CertificateChainPolicy = now.Authorities?.CreatePolicy(),
            RemoteCertificateValidationCallback = now.Authorities is null ? null : CheckServer,
            AllowTlsResume = false,
        };
    }

    /// <param name="judged">
    /// If given, a certificate is asked for, and this hears why it is not a member's, or null if it is. The handshake
    /// succeeds either way, because clients need no certificate.
    /// </param>
    internal SslServerAuthenticationOptions CreateServerOptions(Action<string?>? judged)
    {
        var now = Reload();

        // A resumed session would skip both a rotated certificate and the client's chain.
        var options = new SslServerAuthenticationOptions { ServerCertificateContext = now.Identity, AllowTlsResume = false };
        if (judged is not null && now.Authorities is { } authorities)
        {
            options.ClientCertificateRequired = true;
            options.CertificateChainPolicy = authorities.CreatePolicy();
#pragma warning disable CA5359 // The verdict is enforced on each call.
            options.RemoteCertificateValidationCallback = (_, certificate, chain, _) =>
            {
                judged(authorities.FindFault(certificate, chain, Authorities.ClientUse));
                return true;
            };
#pragma warning restore CA5359
        }

        return options;
    }

    /// <summary>Throws, because merely returning false would leave the caller without the reason.</summary>
    private bool CheckServer(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        var fault = Reload().Authorities!.FindFault(certificate, chain, Authorities.ServerUse)
            ?? (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
                ? $"the certificate is not for the name '{((SslStream)sender).TargetHostName}'"
                : null);
        return fault is null ? true : throw new AuthenticationException(fault);
    }

    /// <summary>Compares contents, which costs less than a handshake and sees through Kubernetes' swapped links.</summary>
    private Loaded Reload()
    {
        lock (_reloading)
        {
            try
            {
                var (certificate, key, roots) = _loaded.Files;
                var files = (Pem.Read(certificate?.Path), Pem.Read(key?.Path), Pem.Read(roots?.Path));
                if (files != _loaded.Files)
                {
                    _loaded = new Loaded(files.Item1, files.Item2, files.Item3);
                    Reloaded?.Invoke(null);
                }

                _lastFault = null;
            }
            catch (BadInputException error)
            {
                // A rotation may be half done, so the last good files stay in use.
                if (_lastFault != error.Message)
                {
                    Reloaded?.Invoke(_lastFault = error.Message);
                }
            }

            return _loaded;
        }
    }

    private sealed class Loaded(Pem? certificate, Pem? key, Pem? roots)
    {
        public (Pem? Certificate, Pem? Key, Pem? Roots) Files { get; } = (certificate, key, roots);

        public SslStreamCertificateContext? Identity { get; } = certificate?.ToIdentity(key!);

        public Authorities? Authorities { get; } = roots is null ? null : new(roots.Path, roots.ToCertificates());
    }
}
