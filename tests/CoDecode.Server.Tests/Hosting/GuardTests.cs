using System.Net;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;
using Microsoft.Extensions.Logging;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Hosting.HostedServer;

namespace CoDecode.Server.Tests.Hosting;

[TestClass]
public sealed class GuardTests
{
    private const string Token = "s3cret-token";

    [TestMethod]
    [DataRow(null, "a bearer token is required")]
    [DataRow("s3cret-toke", "the bearer token is wrong")]
    [DataRow("s3cret-token2", "the bearer token is wrong")]
    [DataRow("S3CRET-TOKEN", "the bearer token is wrong")]
    public async Task Call_WithoutTheToken_ReachesOnlyHealth(string? token, string reason)
    {
        await using var server = await StartAsync(new() { Token = Token, Http = AnyPort, LogLevel = LogLevel.Information });
        using var channel = server.Connect(token);
        using var reflection = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo();
        var refusal = new Status(StatusCode.Unauthenticated, reason);

        Assert.AreEqual(refusal, await StatusOfAsync(() => server.ParseAsync(token)));
        Assert.AreEqual(refusal, await StatusOfAsync(() => reflection.ResponseStream.MoveNext()));
        Assert.AreEqual(reason, await server.FindMemberRefusalAsync(token));
        Assert.AreEqual((401, $"{reason}\n"), await server.GetAsync("/metrics", token));
        Assert.AreEqual((200, "alive\n"), await server.GetAsync("/healthz", token));
        Assert.AreEqual((200, "ready\n"), await server.GetAsync("/readyz", token));
        var health = await new Health.HealthClient(channel).CheckAsync(new()).ResponseAsync.InTime();
        Assert.AreEqual(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        Assert.Contains(reason, server.Log);
        Assert.DoesNotContain("s3cret", server.Log, StringComparison.OrdinalIgnoreCase);
    }

    [TestMethod]
    public async Task Call_WithTheToken_IsServed()
    {
        await using var server = await StartAsync(new() { Token = Token, Http = AnyPort });

        Assert.AreEqual(Ok, (await server.ParseAsync(Token)).Status);
        Assert.IsNull(await server.FindMemberRefusalAsync(Token));
        Assert.AreEqual(200, (await server.GetAsync("/metrics", Token, host: "parser.example")).Status);
    }

    [TestMethod]
    [DataRow("parser.example", 403)]
    [DataRow("localhost.example:80", 403)]
    [DataRow("LOCALHOST:8080", 200)]
    [DataRow("[::1]:8080", 200)]
    [DataRow(null, 200)]
    public async Task Get_OnLoopbackWithoutAToken_AcceptsOnlyLoopbackHostHeaders(string? host, int expected)
    {
        await using var server = await StartAsync(new() { Http = AnyPort });

        Assert.AreEqual(expected, (await server.GetAsync("/metrics", host: host)).Status);
    }

    [TestMethod]
    public async Task Request_OnTheOtherPort_IsNotFound()
    {
        await using var server = await StartAsync(new() { Http = AnyPort });
        using var client = CreateClient(null, null);
        using var message = new ByteArrayContent(new byte[5]) { Headers = { ContentType = new("application/grpc") } };
        var method = $"{server.Server.HttpAddress}/codecode.v1.ParserService/Describe";

        using var call = await client.PostAsync(method, message).InTime();
        using var scrape = await client.SendAsync(new(HttpMethod.Get, $"{server.Server.Address}/metrics")
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
        }).InTime();

        Assert.AreEqual((HttpStatusCode.NotFound, HttpStatusCode.NotFound), (call.StatusCode, scrape.StatusCode));
    }

    [TestMethod]
    public async Task Start_TheHttpPortIsTaken_NamesThatAddress()
    {
        await using var first = await StartAsync(new());
        var taken = TestCluster.EndPointOf(first.Server);

        var error = await Assert.ThrowsExactlyAsync<IOException>(() => StartAsync(new() { Http = taken }));

        Assert.StartsWith($"cannot listen on {taken}: ", error.Message);
    }
}
