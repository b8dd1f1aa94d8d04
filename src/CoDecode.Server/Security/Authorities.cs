using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace CoDecode.Server.Security;

/// <summary>The only roots that are trusted. Checking a certificate never touches the network.</summary>
internal sealed class Authorities(string path, X509Certificate2Collection certificates)
{
    public static Oid ServerUse { get; } = new("1.3.6.1.5.5.7.3.1");

    public static Oid ClientUse { get; } = new("1.3.6.1.5.5.7.3.2");

    public X509ChainPolicy CreatePolicy()
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(certificates);
        policy.ExtraStore.AddRange(certificates);
        return policy;
    }

    /// <summary>Why the other side of a handshake is not trusted, or null if it is.</summary>
    public string? FindFault(X509Certificate? certificate, X509Chain? presented, Oid use)
    {
        if (certificate is not X509Certificate2 leaf)
        {
            return "no certificate was presented";
        }

        using var chain = new X509Chain { ChainPolicy = CreatePolicy() };
        chain.ChainPolicy.ApplicationPolicy.Add(use);
        chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        if (chain.Build(leaf))
        {
            return null;
        }

        return chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, one) => all | one.Status) switch
        {
            X509ChainStatusFlags.NotTimeValid => "the certificate has expired or is not valid yet",
            X509ChainStatusFlags.NotValidForUsage =>
                $"the certificate's extended key usage lacks {(use == ClientUse ? "clientAuth" : "serverAuth")}",
            _ => $"the certificate was not signed by an authority in {Path.GetFileName(path)}",
        };
    }
}
