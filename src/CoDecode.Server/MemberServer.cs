using System.Net.Sockets;
using CoDecode.Decoding;
using CoDecode.Server.Peers;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server;

/// <summary>Hosts one member behind the Parser and Member services. Disposal finishes the accepted work first.</summary>
public sealed class MemberServer : IAsyncDisposable
{
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(5);

    private readonly WebApplication _app;
    private bool _stopped;

    private MemberServer(WebApplication app) => _app = app;

    /// <summary>The URL, with the port that was actually taken.</summary>
    public string Address => _app.Urls.Single();

    /// <exception cref="IOException">The address cannot be listened on.</exception>
    public static async Task<MemberServer> StartAsync(
        IMember member, Tokenizer tokenizer, ServerOptions options, ILoggerProvider log)
    {
        // The empty builder reads no configuration, so nothing in the environment or the working folder changes the binding.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, options));

        // The host would log a failure to start, which the caller reports.
        builder.Logging.AddProvider(log).SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services
            .AddSingleton<IHostLifetime, CallerLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout)
            .AddSingleton(member)
            .AddSingleton(tokenizer)
            .AddSingleton(options)
            .AddSingleton(_ => new ComputeGate(options.Pipeline.Threads))
            .AddSingleton<RemoteGroup>()
            .AddSingleton(services => new ParsePipeline(services.GetRequiredService<RemoteGroup>(), options.Pipeline))
            .AddSingleton<ParserEndpoint>()
            .AddSingleton<MemberEndpoint>()
            .AddGrpc();

        var app = builder.Build();
        app.MapGrpcService<ParserEndpoint>();
        app.MapGrpcService<MemberEndpoint>();
        try
        {
            // Creating the group starts the time that its peers have to come up.
            app.Services.GetRequiredService<RemoteGroup>();
            await app.StartAsync();
            return new MemberServer(app);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await app.DisposeAsync();
            throw new IOException($"cannot listen on {options.Listen}: {error.GetBaseException().Message}", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (!Interlocked.Exchange(ref _stopped, true))
        {
            await _app.StopAsync();
            await _app.DisposeAsync();
        }
    }

    private static void Configure(KestrelServerOptions kestrel, ServerOptions options)
    {
        kestrel.Listen(options.Listen, port => port.Protocols = HttpProtocols.Http2);

        // A client may stop reading for as long as it likes, as when its output goes to a pager.
        kestrel.Limits.MinResponseDataRate = null;

        // A stalled stream must leave the others on its connection room to send.
        kestrel.Limits.Http2.InitialConnectionWindowSize = 16 * kestrel.Limits.Http2.InitialStreamWindowSize;
    }

    /// <summary>Leaves the process's signals to whoever started the server.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
