using CoDecode.Server.Security;
using Grpc.Core;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Hosting.HostedServer;

namespace CoDecode.Server.Tests.Hosting;

[TestClass]
public sealed class TlsTests : IDisposable
{
    private readonly PemAuthority _ours = new();
    private readonly PemAuthority _other = new();

    private TlsFiles Client => new(null, null, _ours.Root);

    public void Dispose()
    {
        _ours.Dispose();
        _other.Dispose();
    }

    [TestMethod]
    public async Task Call_ACertificateWithAChain_ServesBothPortsToClientsWithoutOne()
    {
        await using var server = await StartAsync(new() { Tls = Showing(_ours.Issue()), Http = AnyPort, Token = "t" });

        Assert.AreEqual(Ok, (await server.ParseAsync("t", Client)).Status);
        Assert.AreEqual(200, (await server.GetAsync("/metrics", "t", Client)).Status);
        Assert.StartsWith("https://", server.Server.HttpAddress);
        Assert.AreEqual(
            StatusCode.Unauthenticated, (await StatusOfAsync(() => server.ParseAsync(tls: Showing(_ours.Issue())))).StatusCode);
    }

    [TestMethod]
    public async Task Call_TheServerIsNotTrusted_FailsWithTheReason()
    {
        ((string, string) Identity, string Reason)[] cases =
        [
            (_other.Issue(), "not signed by an authority in ca.crt"),
            (_ours.Issue(host: "parser.example"), "not for the name '127.0.0.1'"),
            (_ours.Issue(expired: true), "expired"),
        ];
        foreach (var (identity, reason) in cases)
        {
            await using var server = await StartAsync(new() { Tls = Showing(identity) });

            Assert.Contains(reason, (await StatusOfAsync(() => server.ParseAsync(tls: Client))).Detail);
        }
    }

    [TestMethod]
    public async Task Decode_UnderMutualTls_AdmitsOnlyCertificatesOfTheAuthority()
    {
        await using var server = await StartAsync(new() { Tls = Showing(_ours.Issue()), Token = "t" });

        Assert.IsNull(await server.FindMemberRefusalAsync(tls: Showing(_ours.Issue())));
        Assert.Contains("no certificate", await RefusalOf(Client));
        Assert.Contains("not signed", await RefusalOf(Showing(_other.Issue())));
        Assert.Contains("expired", await RefusalOf(Showing(_ours.Issue(expired: true))));
        Assert.Contains("clientAuth", await RefusalOf(Showing(_ours.Issue(serverOnly: true))));

        async Task<string> RefusalOf(TlsFiles tls) => await server.FindMemberRefusalAsync("t", tls) ?? "admitted";
    }

    [TestMethod]
    public async Task Parse_MembersUnderMutualTls_SucceedsOnlyForALeadOfTheAuthority()
    {
        await using var follower = await StartAsync(new() { Tls = Showing(_ours.Issue()), Token = "t" });
        await using var lead = await StartAsync(new() { Tls = Showing(_ours.Issue()) }, follower);
        await using var stranger = await StartAsync(new() { Tls = Showing(_other.Issue()), Token = "t" }, follower);

        Assert.AreEqual(Ok, (await lead.ParseAsync(tls: Client)).Status);
        Assert.AreEqual(PeerFailed, (await stranger.ParseAsync("t", new(null, null, _other.Root))).Status);
        Assert.Contains("not signed by an authority", stranger.Log);
    }

    [TestMethod]
    public async Task Parse_TheLeadsCertificateIsRenewed_ItsPeerAdmitsItWithoutARestart()
    {
        var (live, next) = (_ours.Issue(serverOnly: true), _ours.Issue());
        await using var follower = await StartAsync(new() { Tls = Showing(_ours.Issue()) });
        await using var lead = await StartAsync(new() { Tls = Showing(live) }, follower);
        Assert.AreEqual(PeerFailed, (await lead.ParseAsync(tls: Client)).Status);

        File.Copy(next.Certificate, live.Certificate, overwrite: true);
        File.Copy(next.Key, live.Key, overwrite: true);

        using var timeout = new CancellationTokenSource(Samples.Timeout);
        while ((await lead.ParseAsync(tls: Client)).Status != Ok)
        {
            await Task.Delay(50, timeout.Token);
        }
    }

    [TestMethod]
    public async Task Call_WhileTheFilesAreRotated_KeepsTheOldOnesUntilTheNewAreWhole()
    {
        var (live, next) = (_ours.Issue(), _other.Issue());
        await using var server = await StartAsync(new() { Tls = Showing(live) });

        File.Copy(next.Certificate, live.Certificate, overwrite: true);
        Assert.AreEqual(Ok, (await server.ParseAsync(tls: Client)).Status);
        Assert.Contains("the earlier TLS files stay in use", server.Log);

        File.Copy(next.Key, live.Key, overwrite: true);
        File.Copy(_other.Root, _ours.Root, overwrite: true);
        Assert.AreEqual(Ok, (await server.ParseAsync(tls: new(null, null, _other.Root))).Status);
        Assert.IsNull(await server.FindMemberRefusalAsync(tls: Showing(_other.Issue())));
    }

    private TlsFiles Showing((string Certificate, string Key) identity) => new(identity.Certificate, identity.Key, _ours.Root);
}
