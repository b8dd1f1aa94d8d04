using System.Collections.Concurrent;
using System.Net;
using CoDecode.Client;
using CoDecode.Decoding;
using CoDecode.Treebanks;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Tests;

/// <summary>Servers in this process, on loopback ports. An error in their logs fails the test.</summary>
internal sealed class TestCluster : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly List<MemberServer> _servers = [];
    private readonly List<ParserClient> _clients = [];
    private readonly ConcurrentQueue<string> _errors = new();

    public static ServerOptions Options { get; } = new() { Listen = new IPEndPoint(IPAddress.Loopback, 0) };

    public ConcurrentQueue<string> Warnings { get; } = new();

    public static IPEndPoint EndPointOf(MemberServer server) => new(IPAddress.Loopback, new Uri(server.Address).Port);

    public async Task<MemberServer> StartAsync(IMember member, ServerOptions? options = null, params MemberServer[] peers)
    {
        options ??= Options;
        options = options with { Peers = [.. options.Peers, .. peers.Select(peer => new Uri(peer.Address))] };
        var tokenizer = new Tokenizer(new TokenizerStyle { PennQuotes = true });
        _servers.Add(await MemberServer.StartAsync(member, tokenizer, options, this).InTime());
        return _servers[^1];
    }

    /// <summary>Starts a server for each member and connects to the first, which has the others as peers.</summary>
    public async Task<ParserClient> StartAllAsync(IMember[] members, ServerOptions? options = null)
    {
        var peers = new List<MemberServer>();
        foreach (var member in members[1..])
        {
            peers.Add(await StartAsync(member, options));
        }

        return Connect(await StartAsync(members[0], options, [.. peers]));
    }

    public ParserClient Connect(MemberServer server)
    {
        _clients.Add(new ParserClient(new Uri(server.Address)));
        return _clients[^1];
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        foreach (var server in Enumerable.Reverse(_servers))
        {
            await server.DisposeAsync().AsTask().InTime();
        }

        Assert.IsEmpty(_errors, string.Join('\n', _errors));
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        (logLevel == LogLevel.Warning ? Warnings : _errors).Enqueue($"{formatter(state, exception)}{exception}");

    void IDisposable.Dispose()
    {
    }
}
