using System.Collections.Concurrent;
using System.Net;
using CoDecode.Decoding;
using CoDecode.Server.Hosting;
using CoDecode.Server.Security;
using CoDecode.Treebanks;
using Grpc.Core;
using Grpc.Net.Client;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests.Hosting;

/// <summary>A server in this process with its JSON log, and ways to call it. An error in the log fails the test.</summary>
internal sealed class HostedServer(MemberServer server, ConcurrentQueue<string> log) : IAsyncDisposable
{
    public static IPEndPoint AnyPort => new(IPAddress.Loopback, 0);

    public MemberServer Server => server;

    public string Log => string.Join('\n', log);

    public static async Task<HostedServer> StartAsync(
        HostingOptions hosting, HostedServer? peer = null, IMember? member = null, ServerOptions? options = null)
    {
        member ??= Samples.Members(2)[peer is null ? 1 : 0];
        options = (options ?? TestCluster.Options) with
        {
            Peers = peer is null ? [] : [new Uri(peer.Server.Address)],
            PeerCredentials = hosting.Tls?.ToPeerCredentials(hosting.Token) ?? new() { Token = hosting.Token },
        };
        var lines = new ConcurrentQueue<string>();
        var log = new ServerLog(member.Info.Name, json: true, hosting.LogLevel, lines.Enqueue);
        return new(await MemberServer.StartAsync(member, new(new TokenizerStyle()), options, log, hosting).InTime(), lines);
    }

    public static HttpClient CreateClient(string? token, TlsFiles? tls)
    {
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = tls?.CreateClientOptions() });
        client.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        return client;
    }

    public static async Task<Status> StatusOfAsync(Func<Task> call)
    {
        try
        {
            await call().InTime();
            return Status.DefaultSuccess;
        }
        catch (RpcException error)
        {
            return error.Status;
        }
    }

    public GrpcChannel Connect(string? token = null, TlsFiles? tls = null) =>
        GrpcChannel.ForAddress(server.Address, new() { HttpClient = CreateClient(token, tls), DisposeHttpClient = true });

    public async Task<V1.Result> ParseAsync(string? token = null, TlsFiles? tls = null, Metadata? headers = null)
    {
        using var channel = Connect(token, tls);
        var request = new V1.ParseRequest { Text = "Confidential words here", Options = new() { RequireAllPeers = true } };
        return (await new V1.ParserService.ParserServiceClient(channel).ParseAsync(request, headers).ResponseAsync.InTime())
            .Results.Single();
    }

    /// <summary>Opens and closes a stream of the Member service, and says whether the guard let it in.</summary>
    public async Task<string?> FindMemberRefusalAsync(string? token = null, TlsFiles? tls = null)
    {
        using var channel = Connect(token, tls);
        using var call = new V1.MemberService.MemberServiceClient(channel).Decode();
        var status = await StatusOfAsync(async () =>
        {
            await call.RequestStream.CompleteAsync();
            await call.ResponseStream.MoveNext();
        });
        Assert.IsNull(status.DebugException);
        return status.StatusCode == StatusCode.Unauthenticated ? status.Detail : null;
    }

    public async Task<(int Status, string Body)> GetAsync(
        string path, string? token = null, TlsFiles? tls = null, string? host = null)
    {
        using var client = CreateClient(token, tls);
        client.DefaultRequestHeaders.Host = host;
        using var response = await client.GetAsync(server.HttpAddress + path).InTime();
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync().InTime());
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync().AsTask().InTime();
        Assert.DoesNotContain("\"level\":\"error\"", Log);
    }
}
