using System.Net;
using System.Text.Json;
using CoDecode.Protocol.V1;
using CoDecode.Server.Security;
using Grpc.Core;
using Grpc.Net.Client;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests;

[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class OperationTests : IDisposable
{
    private const string AnyPort = "127.0.0.1:0";

    private static readonly ParseStreamRequest Sentence = new() { Sentence = new() { Text = "The girl found the key." } };

    private readonly CancellationTokenSource _timeout = new(2 * CliProcess.Timeout);

    private CancellationToken InTime => _timeout.Token;

    [TestInitialize]
    public Task PrepareModels() => PrepareAsync();

    public void Dispose() => _timeout.Dispose();

    [TestMethod]
    public async Task Serve_DuringTheShutdownDelay_FailsReadinessAndStillAnswers()
    {
        using var folder = new ScratchFolder();
        var config = folder.Write("serve.json", JsonSerializer.Serialize(new { model = Deep, http = AnyPort, listen = AnyPort }));
        using var serve = new ServerProcess(
            new() { ["CODECODE_CONFIG"] = config, ["CODECODE_SHUTDOWN_DELAY"] = "3600" }, "serve", "--log-level", "info");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var channel = GrpcChannel.ForAddress(await serve.ReadUrlAsync(), new() { HttpClient = http });
        var probes = await serve.FindAsync(@"^deep: HTTP at (\S+)$");
        Assert.AreEqual(HttpStatusCode.OK, (await http.GetAsync($"{probes}/readyz", InTime)).StatusCode);

        await serve.TerminateAsync();
        await serve.FindAsync("^info: deep: stopping$");

        Assert.AreEqual(HttpStatusCode.ServiceUnavailable, (await http.GetAsync($"{probes}/readyz", InTime)).StatusCode);
        Assert.AreEqual(HttpStatusCode.OK, (await http.GetAsync($"{probes}/healthz", InTime)).StatusCode);
        var reply = await new ParserService.ParserServiceClient(channel).ParseAsync(new() { Text = "Yes." }, null, null, InTime);
        Assert.AreEqual(SentenceStatus.Ok, reply.Results.Single().Status);
    }

    [TestMethod]
    public async Task Serve_OnSigterm_AnswersWhatItAcceptedClosesIdleStreamsAndExitsCleanly()
    {
        // A peer that accepts the connection and says nothing holds the sentence inside the server until the test lets go.
        using var peer = new System.Net.Sockets.TcpListener(IPAddress.Loopback, 0);
        peer.Start();
        using var serve = new ServerProcess(
            new() { ["CODECODE_PEER"] = $"{peer.LocalEndpoint}", ["CODECODE_LOG_FORMAT"] = "json" },
            "serve", "--model", Deep, "--listen", AnyPort, "--startup-wait", "0", "--peer-timeout", "3600",
            "--shutdown-timeout", "3600");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var channel = GrpcChannel.ForAddress(await serve.ReadUrlAsync(), new() { HttpClient = http });
        var client = new ParserService.ParserServiceClient(channel);
        using var idle = client.ParseStream(cancellationToken: InTime);
        using var busy = client.ParseStream(cancellationToken: InTime);
        await busy.RequestStream.WriteAsync(Sentence, InTime);
        using var held = await peer.AcceptSocketAsync(InTime);
        await client.TokenizeAsync(new() { Text = "a" }, cancellationToken: InTime);

        await serve.TerminateAsync();

        var closed = await Assert.ThrowsExactlyAsync<RpcException>(() => idle.ResponseStream.MoveNext(InTime));
        Assert.AreEqual(StatusCode.Unavailable, closed.StatusCode);
        peer.Stop();
        held.Close();
        Assert.IsTrue(await busy.ResponseStream.MoveNext(InTime));
        Assert.Contains("girl", busy.ResponseStream.Current.Result.Members[0].Trees[0].Brackets);
        await Assert.ThrowsExactlyAsync<RpcException>(() => busy.ResponseStream.MoveNext(InTime));
        var (status, output, log) = await serve.EndAsync();
        Assert.AreEqual((0, ""), (status, output));
        Assert.DoesNotContain("girl", log);
        var levels = log.TrimEnd().Split('\n').Select(line => JsonElement.Parse(line).GetProperty("level").GetString());
        CollectionAssert.IsSubsetOf(levels.Distinct().ToArray(), new[] { "info", "warning" });
    }

    [TestMethod]
    public async Task Up_WithTlsAndATokenFromTheEnvironment_GuardsTheLeadAndTheFollowers()
    {
        using var authority = new PemAuthority();
        var (certificate, key) = authority.Issue();
        using var up = new ServerProcess(
            new() { ["CODECODE_TOKEN"] = "s3cret", ["CODECODE_HTTP"] = AnyPort, ["CODECODE_PEER"] = "not a URL" },
            ["up", .. Both, "--listen", AnyPort, "--tls-cert", certificate, "--tls-key", key, "--max-k-best", "7"]);
        var tls = new TlsFiles(null, null, authority.Root).CreateClientOptions();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = tls });
        async Task<DescribeResponse> DescribeAsync(string url, Metadata headers)
        {
            using var channel = GrpcChannel.ForAddress(url, new() { HttpClient = http });
            return await new ParserService.ParserServiceClient(channel).DescribeAsync(new(), headers, null, InTime);
        }

        var (lead, follower) = (await up.ReadUrlAsync(), await up.FindAsync(@"^flat: serving at (\S+)"));
        var probes = await up.FindAsync(@"^deep: HTTP at (https:\S+)$");

        var group = await DescribeAsync(lead, new() { { "authorization", "Bearer s3cret" } });
        Assert.AreEqual((2, 7), (group.Members.Count, group.MaxKBest));
        Assert.AreEqual(HttpStatusCode.Unauthorized, (await http.GetAsync($"{probes}/metrics", InTime)).StatusCode);
        foreach (var url in new[] { lead, follower })
        {
            var refusal = await Assert.ThrowsExactlyAsync<RpcException>(() => DescribeAsync(url, []));
            Assert.AreEqual(StatusCode.Unauthenticated, refusal.StatusCode);
        }

        await up.TerminateAsync();
        var end = await up.EndAsync();
        Assert.AreEqual(0, end.ExitCode);
        Assert.DoesNotContain("flat: HTTP at", end.Error);
    }
}
