using CoDecode.Decoding;
using CoDecode.Server.Peers;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace CoDecode.Server;

/// <summary>Puts the Parser and Member services into a host.</summary>
internal static class DecodingServices
{
    public static IServiceCollection AddDecoding(
        this IServiceCollection services, IMember member, Tokenizer tokenizer, ServerOptions options)
    {
        services
            .Configure<KestrelServerOptions>(kestrel => SetLimits(kestrel.Limits))
            .AddSingleton(member)
            .AddSingleton(tokenizer)
            .AddSingleton(options)
            .AddSingleton(_ => new ComputeGate(options.Pipeline.Threads))
            .AddSingleton<RemoteGroup>()
            .AddSingleton(provider => new ParsePipeline(provider.GetRequiredService<RemoteGroup>(), options.Pipeline))
            .AddSingleton<ParserEndpoint>()
            .AddSingleton<MemberEndpoint>()
            .AddGrpc();
        return services;
    }

    public static void MapDecoding(this WebApplication app)
    {
        app.MapGrpcService<ParserEndpoint>();
        app.MapGrpcService<MemberEndpoint>();

        // Creating the group starts the time that its peers have to come up.
        app.Services.GetRequiredService<RemoteGroup>();
    }

    private static void SetLimits(KestrelServerLimits limits)
    {
        // A client may stop reading for as long as it likes, as when its output goes to a pager.
        limits.MinResponseDataRate = null;

        // A stalled stream must leave the others on its connection room to send.
        limits.Http2.InitialConnectionWindowSize = 16 * limits.Http2.InitialStreamWindowSize;
    }
}
