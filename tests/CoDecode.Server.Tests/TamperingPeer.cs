using System.Net;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

/// <summary>
/// Stands before honest followers, gives them streams in turn, and lets a test alter or hold up what they send.
/// </summary>
internal sealed class TamperingPeer(params MemberServer[] followers) : V1.MemberService.MemberServiceBase, IAsyncDisposable
{
    private readonly GrpcChannel[] _channels = [.. followers.Select(Channels.To)];
    private WebApplication _app = null!;
    private int _streams;

    public Func<V1.DecodeResponse, ServerCallContext, Task> Tamper { get; set; } = Honest;

    public Uri Address => new(_app.Urls.Single());

    public static Task Honest(V1.DecodeResponse response, ServerCallContext context) => Task.CompletedTask;

    public async Task<TamperingPeer> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(this).AddGrpc();
        _app = builder.Build();
        _app.MapGrpcService<TamperingPeer>();
        await _app.StartAsync().InTime();
        return this;
    }

    public override async Task Decode(
        IAsyncStreamReader<V1.DecodeRequest> requestStream,
        IServerStreamWriter<V1.DecodeResponse> responseStream,
        ServerCallContext context)
    {
        var channel = _channels[Interlocked.Increment(ref _streams) % _channels.Length];
        using var call = new V1.MemberService.MemberServiceClient(channel).Decode(cancellationToken: context.CancellationToken);
        _ = Task.Run(async () =>
        {
            await foreach (var request in requestStream.ReadAllAsync())
            {
                await call.RequestStream.WriteAsync(request);
            }
        });
        await foreach (var response in call.ResponseStream.ReadAllAsync())
        {
            await Tamper(response, context);
            await responseStream.WriteAsync(response);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Array.ForEach(_channels, channel => channel.Dispose());
        await _app.StopAsync(new CancellationToken(canceled: true)).InTime();
        await _app.DisposeAsync();
    }
}

internal static class Channels
{
    public static GrpcChannel To(MemberServer server) =>
        GrpcChannel.ForAddress(server.Address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
}
