using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace CoDecode.Testing;

/// <summary>A root and an intermediate authority, made afresh, that write PEM files into a folder of their own.</summary>
internal sealed class PemAuthority : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly X509Certificate2 _intermediate;

    public PemAuthority()
    {
        using var root = AuthorityRequest(out _).CreateSelfSigned(Day(-9), Day(9));
        _intermediate = AuthorityRequest(out var key).Create(root, Day(-8), Day(8), Serial()).CopyWithPrivateKey(key);
        Root = _folder.Write("ca.crt", root.ExportCertificatePem());
    }

    public string Root { get; }

    /// <summary>Writes a certificate, followed by the intermediate, and its key. Without a host it is for 127.0.0.1.</summary>
    public (string Certificate, string Key) Issue(string? host = null, bool expired = false, bool serverOnly = false)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var name = $"{Guid.NewGuid():N}";
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        if (host is null)
        {
            names.AddIpAddress(IPAddress.Loopback);
        }
        else
        {
            names.AddDnsName(host);
        }

        request.CertificateExtensions.Add(names.Build());
        if (serverOnly)
        {
            request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid("1.3.6.1.5.5.7.3.1")], false));
        }

        using var leaf = request.Create(_intermediate, Day(-2), Day(expired ? -1 : 2), Serial());
        return (
            _folder.Write($"{name}.crt", $"{leaf.ExportCertificatePem()}\n{_intermediate.ExportCertificatePem()}\n"),
            _folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()));
    }

    public void Dispose()
    {
        _intermediate.Dispose();
        _folder.Dispose();
    }

    private static DateTimeOffset Day(int fromNow) => DateTimeOffset.UtcNow.AddDays(fromNow);

    private static byte[] Serial() => [1, .. RandomNumberGenerator.GetBytes(8)];

    private static CertificateRequest AuthorityRequest(out ECDsa key)
    {
        key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=authority {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, true));
        return request;
    }
}
