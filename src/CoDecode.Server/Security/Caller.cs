namespace CoDecode.Server.Security;

/// <summary>What is known of a connection: a feature of it, and so of each of its requests.</summary>
internal sealed class Caller(bool onHttpPort)
{
    public bool OnHttpPort => onHttpPort;

    /// <summary>Why the caller has not proved to be a member. Null once it has.</summary>
    public string? CertificateFault { get; set; } = "no certificate was presented";
}
