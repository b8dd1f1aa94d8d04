using System.Net.Sockets;
using CoDecode.Decoding;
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
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Listen(options.Listen, port => port.Protocols = HttpProtocols.Http2));

        // The host would log a failure to start, which the caller reports.
        builder.Logging.AddProvider(log).SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services
            .AddSingleton<IHostLifetime, CallerLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout)
            .AddDecoding(member, tokenizer, options);

        var app = builder.Build();
        app.MapDecoding();
        try
        {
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

    /// <summary>Leaves the process's signals to whoever started the server.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
