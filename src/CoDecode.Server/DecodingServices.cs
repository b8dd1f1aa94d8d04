using CoDecode.Decoding;
using CoDecode.Server.Peers;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server;

/// <summary>Puts the Parser and Member services into a host.</summary>
internal static class DecodingServices
{
    public static IServiceCollection AddDecoding(
        this IServiceCollection services, IMember member, Tokenizer tokenizer, ServerOptions options)
    {
        services.TryAddSingleton<Telemetry>();
        services
            .Configure<KestrelServerOptions>(kestrel => SetLimits(kestrel.Limits, options.MaxStreams))
            .AddSingleton(member)
            .AddSingleton(tokenizer)
            .AddSingleton(options)
            .AddSingleton(_ => new ComputeGate(options.Pipeline.Threads))
            .AddSingleton<CallLimits>()
            .AddSingleton(provider => new RemoteGroup(
                member,
                options,
                provider.GetRequiredService<ComputeGate>(),
                provider.GetRequiredService<Telemetry>(),
                provider.GetRequiredService<ILogger<RemoteGroup>>(),
                provider.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping))
            .AddSingleton(provider => new ParsePipeline(
                provider.GetRequiredService<RemoteGroup>(), options.Pipeline, provider.GetRequiredService<Telemetry>()))
            .AddSingleton<ParserEndpoint>()
            .AddSingleton<MemberEndpoint>()
            .AddGrpc()
            .AddServiceOptions<ParserEndpoint>(service => service.MaxReceiveMessageSize = options.MaxMessageBytes);
        return services;
    }

    public static void MapDecoding(this WebApplication app)
    {
        app.UseMiddleware<MessageLimit>();
        app.MapGrpcService<ParserEndpoint>();
        app.MapGrpcService<MemberEndpoint>();

        // Creating the pipeline starts the time that the peers have to come up.
        app.Services.GetRequiredService<ParsePipeline>();
    }

    /// <summary>
    /// Once the last call is over, connections get a moment to flush. Kestrel would wait on for one that is not read.
    /// </summary>
    public static async Task StopDecodingAsync(this WebApplication app)
    {
        var limits = app.Services.GetRequiredService<CallLimits>();
        using var flushed = new CancellationTokenSource();
        var stopping = app.StopAsync(flushed.Token);
        while (!stopping.IsCompleted && !limits.AreAllCallsOver)
        {
            await Task.WhenAny(stopping, Task.Delay(100, CancellationToken.None));
        }

        flushed.CancelAfter(Patience.WhileStopping);
        await stopping;
    }

    private static void SetLimits(KestrelServerLimits limits, int maxStreams)
    {
        // A client may stop reading for as long as it likes, as when its output goes to a pager.
        limits.MinResponseDataRate = null;

        // Past this number a client would queue its calls silently. It should get as far as our own refusal.
        limits.Http2.MaxStreamsPerConnection = (int)Math.Min(int.MaxValue, (2L * maxStreams) + 100);

        // Stalled streams must leave the others on their connection room to send. Each stream's own window bounds the memory.
        limits.Http2.InitialConnectionWindowSize = int.MaxValue;
    }
}
