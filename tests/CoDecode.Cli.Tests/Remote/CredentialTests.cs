using System.CommandLine;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CoDecode.Cli.Parsing.Credentials;
using CoDecode.Client;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests.Remote;

[TestClass]
public sealed class CredentialTests
{
    private const string Secret = "correct-horse-battery-staple";

    [TestMethod]
    public async Task Verbs_AGuardedServer_WorkWithItsCredentialsAndExplainWrongOnes()
    {
        using var folder = new ScratchFolder();
        var (certificate, key) = WriteCertificate(folder, "member");
        string[] token = ["--token-file", folder.Write("token", $"\uFEFF{Secret}\r\n")], trust = ["--tls-ca", certificate];
        string[] identity = ["--tls-cert", certificate, "--tls-key", key];
        using var server = await RestartableServer.StartAsync(Flat, [.. token, .. trust, .. identity]);
        string[] tune =
        [
            "tune", "--model", Deep, "--peer", server.Url, "--dev", TreebankOf("deep"), "--functions", "posterior",
            "--threads", "1", "--out", folder.PathOf("deep.profile"),
        ];
        string[] parse = ["parse", folder.Write("text", "Owls hunt."), "--input", "text", "--server"];
        (string[] Arguments, int Status, string Says)[] runs =
        [
            ([.. parse, server.Url, .. token, .. trust], 0, "(ROOT"),
            (["info", server.Url, .. token, .. trust], 0, "flat"),
            ([.. tune, .. trust, .. identity], 0, "dev F1"),
            ([.. tune, .. trust, .. token], 1, "certificate"),
            ([.. parse, server.Url, .. trust], 1, "demands a token; give --token-file"),
            (["info", server.Url, .. trust, "--token-file", folder.Write("wrong", "guess")], 1, "refused the token"),
            ([.. parse, server.Url, .. token, "--tls-ca", WriteCertificate(folder, "other").Certificate], 1, "not trusted"),
            (["info", server.Url.Replace("127.0.0.1", "localhost"), .. token, .. trust], 1, "another host name"),
            (["info", server.Url.Replace("https", "http"), .. token], 1, "use https://"),
        ];

        foreach (var (arguments, status, says) in runs)
        {
            var result = await CliProcess.RunAsync(arguments);
            Assert.AreEqual(status, result.ExitCode, result.Error);
            Assert.Contains(says, status == 0 ? result.Output : result.Error);
            Assert.DoesNotContain("trying again", result.Error);
            Assert.DoesNotContain(Secret, result.Error);
        }
    }

    [TestMethod]
    [DataRow("parse --model a.model --tls-ca ca.pem", "--tls-ca has no effect without --server")]
    [DataRow("parse --server http://127.0.0.1:0 --tls-ca ca.pem", "--tls-ca needs an https:// URL")]
    [DataRow("parse --server http://127.0.0.1:0 --reconnect NaN", "--reconnect takes between 0 and")]
    [DataRow("tune --model a --dev b --out c --peer https://127.0.0.1:0 --tls-cert d", "--tls-cert and --tls-key go together")]
    public async Task Verbs_FlagsThatCannotWork_AreUsageErrors(string arguments, string says)
    {
        var result = await CliProcess.RunAsync(arguments.Split(' '));

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains(says, result.Error);
    }

    /// <summary>Nothing is called: the flags are only read, and a client connects at its first call.</summary>
    [TestMethod]
    public void Token_InTheClearBeyondLoopback_IsRefusedUnlessAllowed()
    {
        using var folder = new ScratchFolder();
        var (flags, command, far) = (new CredentialFlags(), new Command("verb"), new Uri("http://parser.invalid"));
        flags.AddTo(command);
        string[] token = ["--token-file", folder.Write("token", Secret)];
        ParserClientOptions Read(string[] arguments) => flags.ReadForClient(command.Parse(arguments), far, CliProcess.Timeout);

        Assert.ThrowsExactly<UsageException>(() => Read(token));
        Assert.ThrowsExactly<ArgumentException>(() => new ParserClient(far, new() { Token = Secret }));
        new ParserClient(far, Read([.. token, "--insecure"])).Dispose();
        new ParserClient(new Uri("http://[::1]:0"), new() { Token = Secret }).Dispose();
    }

    /// <summary>Self-signed, so that it is its own authority.</summary>
    private static (string Certificate, string Key) WriteCertificate(ScratchFolder folder, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var path = folder.Write($"{name}.crt", certificate.ExportCertificatePem());
        return (path, folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()));
    }
}
