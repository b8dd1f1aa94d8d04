using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CoDecode.Treebanks;

namespace CoDecode.Server.Security;

/// <summary>The text of a PEM file, with its path for messages.</summary>
internal sealed record Pem(string Path, string Text)
{
    public static Pem? Read(string? path) => path is null ? null : new(path, SecretFile.Read(path));

    public X509Certificate2Collection ToCertificates()
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(Text);
        }
        catch (CryptographicException error)
        {
            throw new BadInputException($"{Path}: a certificate is damaged", error);
        }

        return certificates.Count > 0
            ? certificates
            : throw new BadInputException($"{Path}: no PEM certificate (-----BEGIN CERTIFICATE-----)");
    }

    /// <summary>The first certificate with its key. Those after it are its chain, which is sent along.</summary>
    public SslStreamCertificateContext ToIdentity(Pem key)
    {
        var chain = ToCertificates();
        var leaf = WithKey(key);

        // Windows cannot shake hands with a key that exists only in memory.
        leaf = OperatingSystem.IsWindows() ? X509CertificateLoader.LoadPkcs12(leaf.Export(X509ContentType.Pkcs12), null) : leaf;
        return SslStreamCertificateContext.Create(leaf, [.. chain.Skip(1)], offline: true);
    }

    /// <summary>A record would print its text, which may be a private key.</summary>
    public override string ToString() => Path;

    private X509Certificate2 WithKey(Pem key)
    {
        try
        {
            return X509Certificate2.CreateFromPem(Text, key.Text);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            var cause = !key.Contains("PRIVATE KEY-----") ? "no PEM private key (-----BEGIN PRIVATE KEY-----)"
                : key.Contains("BEGIN ENCRYPTED") || key.Contains("4,ENCRYPTED") ? "the key has a passphrase; remove it"
                : $"not the key of the first certificate in {Path}";
            throw new BadInputException($"{key.Path}: {cause}", error);
        }
    }

    private bool Contains(string mark) => Text.Contains(mark, StringComparison.Ordinal);
}
