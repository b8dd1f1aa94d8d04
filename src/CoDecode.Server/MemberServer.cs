using System.Net;
using System.Net.Sockets;
using CoDecode.Decoding;
using CoDecode.Server.Hosting;
using CoDecode.Server.Security;
using CoDecode.Treebanks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server;

/// <summary>Hosts one member behind the Parser and Member services. Disposal finishes the accepted work first.</summary>
public sealed partial class MemberServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly HostingOptions _hosting;
    private readonly ILogger _logger;
    private readonly Port _grpc;
    private readonly Port? _http;
    private EndPoint? _lastBound;
    private bool _stopped;

    private MemberServer(IMember member, Tokenizer tokenizer, ServerOptions options, ILoggerProvider log, HostingOptions hosting)
    {
        _hosting = hosting;
        _grpc = new Port(options.Listen, isHttp: false, hosting.Tls);
        _http = hosting.Http is null ? null : new Port(hosting.Http, isHttp: true, hosting.Tls);

        // The empty builder reads no configuration, so nothing in the environment or the working folder changes the binding.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        AddPorts(builder.WebHost);
        AddLog(builder.Logging, log, hosting.LogLevel);
        builder.Services
            .AddSingleton<IHostLifetime, CallerLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = hosting.ShutdownTimeout)
            .AddSingleton(hosting)
            .AddSingleton<Guard>()
            .AddStandardServices()
            .AddDecoding(member, tokenizer, options);
        if (_http is not null || hosting.OtlpEndpoint is not null)
        {
            TelemetryExport.Add(builder, member.Info.Name, hosting);
        }

        _app = builder.Build();
        _logger = _app.Services.GetRequiredService<ILogger<MemberServer>>();
        _app.Use(_app.Services.GetRequiredService<Guard>().AdmitAsync);
        _app.MapDecoding();
        _app.MapStandardServices();
        if (_http is not null)
        {
            _app.MapHttpRoutes();
        }
    }

    /// <summary>The URL of the gRPC port, with the port that was actually taken.</summary>
    public string Address => _grpc.Url;

    public string? HttpAddress => _http?.Url;

    /// <exception cref="IOException">An address cannot be listened on.</exception>
    public static async Task<MemberServer> StartAsync(
        IMember member, Tokenizer tokenizer, ServerOptions options, ILoggerProvider log, HostingOptions? hosting = null)
    {
        var server = new MemberServer(member, tokenizer, options, log, hosting ?? new HostingOptions());
        try
        {
            await server._app.StartAsync();
            server._hosting.Tls?.Reloaded += server.LogReload;
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server._app.DisposeAsync();
            throw new IOException($"cannot listen on {server._lastBound}: {error.GetBaseException().Message}", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (!Interlocked.Exchange(ref _stopped, true))
        {
            _app.Services.GetRequiredService<Readiness>().End();
            LogStopping();
            await Task.Delay(_hosting.ShutdownDelay);
            await _app.StopDecodingAsync();
            _hosting.Tls?.Reloaded -= LogReload;
            await _app.DisposeAsync();
        }
    }

    private static void AddLog(ILoggingBuilder logging, ILoggerProvider log, LogLevel level) => logging
        .AddProvider(log)

        // Below warnings the framework quotes URLs and the details of statuses, which may hold a client's text.
        .SetMinimumLevel(level == LogLevel.Information ? LogLevel.Warning : level)
        .AddFilter(Telemetry.Name, level)

        // The host would log a failure to start, which the caller reports.
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);

    private void AddPorts(IWebHostBuilder host) => host
        .UseKestrelCore()
        .ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            _grpc.AddTo(kestrel);
            _http?.AddTo(kestrel);
        })

        // The error of a failed bind does not say which of the ports it is about.
        .ConfigureServices(services => services.Configure<SocketTransportOptions>(sockets => sockets.CreateBoundListenSocket =
            address => SocketTransportOptions.CreateDefaultBoundListenSocket(_lastBound = address)));

    private void LogReload(string? fault)
    {
        if (fault is null)
        {
            LogTlsReloaded();
        }
        else
        {
            LogTlsKept(fault);
        }
    }

    [LoggerMessage(LogLevel.Information, "stopping")]
    private partial void LogStopping();

    [LoggerMessage(LogLevel.Information, "the changed TLS files are in use")]
    private partial void LogTlsReloaded();

    [LoggerMessage(LogLevel.Warning, "the earlier TLS files stay in use: {Reason}")]
    private partial void LogTlsKept(string reason);

    /// <summary>Leaves the process's signals to whoever started the server.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
