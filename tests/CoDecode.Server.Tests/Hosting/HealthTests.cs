using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;
using static CoDecode.Server.Tests.Hosting.HostedServer;
using static Grpc.Health.V1.HealthCheckResponse.Types.ServingStatus;

namespace CoDecode.Server.Tests.Hosting;

[TestClass]
public sealed class HealthTests
{
    [TestMethod]
    [DataRow("codecode.v1.ParserService", StatusCode.OK)]
    [DataRow("codecode.v1.MemberService", StatusCode.OK)]
    [DataRow("other", StatusCode.NotFound)]
    public async Task Check_AServiceByName_KnowsOnlyOurs(string service, StatusCode expected)
    {
        await using var server = await StartAsync(new());
        using var channel = server.Connect();
        var health = new Health.HealthClient(channel);

        var status = await StatusOfAsync(() => health.CheckAsync(new() { Service = service }).ResponseAsync);

        Assert.AreEqual(expected, status.StatusCode);
    }

    [TestMethod]
    public async Task Stop_WithOpenWatchAndReflectionStreams_SaysNotServingAndDoesNotWaitForThem()
    {
        await using var server = await StartAsync(new() { ShutdownTimeout = TimeSpan.FromHours(1) });
        using var channel = server.Connect();
        using var watch = new Health.HealthClient(channel).Watch(new());
        using var reflection = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" }).InTime();
        await reflection.ResponseStream.MoveNext().InTime();
        await watch.ResponseStream.MoveNext().InTime();
        Assert.AreEqual(Serving, watch.ResponseStream.Current.Status);
        CollectionAssert.IsSubsetOf(
            new[] { "codecode.v1.ParserService", "codecode.v1.MemberService", "grpc.health.v1.Health" },
            reflection.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name).ToArray());

        await server.Server.DisposeAsync().AsTask().InTime();

        await watch.ResponseStream.MoveNext().InTime();
        Assert.AreEqual(NotServing, watch.ResponseStream.Current.Status);
        Assert.AreEqual(StatusCode.Unavailable, (await StatusOfAsync(() => watch.ResponseStream.MoveNext())).StatusCode);
    }
}
