using System.CommandLine;
using CoDecode.Server;
using CoDecode.Server.Hosting;
using CoDecode.Server.Pipeline;
using Microsoft.Extensions.Logging;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>The options that <c>serve</c> and <c>up</c> share.</summary>
internal sealed class ServerFlags
{
    private static readonly HostingOptions Defaults = new();

    private readonly Option<string> _listen =
        Addresses.ListenOption("--listen", "The address to listen on. Port 0 takes any free port.");

    private readonly Option<string> _http = Addresses.ListenOption("--http", "Serves the page, JSON, probes and metrics.");

    private readonly Option<double> _shutdownDelay = Seconds.Option(
        "--shutdown-delay", "After SIGTERM, readiness fails but calls are accepted for this long.", Defaults.ShutdownDelay);

    private readonly Option<double> _shutdownTimeout =
        Seconds.Option("--shutdown-timeout", "Then the longest wait for accepted work.", Defaults.ShutdownTimeout);

    private readonly Option<string> _logFormat = OneOf("--log-format", "The form of the log on standard error.", "text", "json");

    private readonly Option<string> _logLevel =
        OneOf("--log-level", "What is logged. Only 'debug' may show clients' text.", "warning", "debug", "info", "error");

    private readonly Option<string> _otlp = new("--otlp-endpoint")
    {
        Description = "Exports traces there: over gRPC, or over HTTP if the URL has a path.",
        HelpName = "URL",
    };

    private readonly LimitFlags _limits = new();
    private readonly SecurityFlags _security = new();
    private readonly Settings _settings;

    public ServerFlags(Func<string, string?>? environment = null)
    {
        _settings = new Settings(environment ?? Environment.GetEnvironmentVariable);
        _listen.DefaultValueFactory = _ => "127.0.0.1:50051";
        _otlp.Refuse(text => Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? null
            : "--otlp-endpoint takes a URL such as http://127.0.0.1:4317.");
    }

    public DecodingFlags Decoding { get; } = new(PipelineOptions.ServerBatchWords);

    private Option[] ForEveryServer => [_shutdownTimeout, _logFormat, _logLevel, _otlp];

    public void AddTo(Command command)
    {
        Array.ForEach<Option>([_listen, _http], command.Options.Add);
        _settings.AddTo(command);
        Decoding.AddTo(command);
        Array.ForEach<Option>([.. _limits.All, .. _security.All, _shutdownDelay, .. ForEveryServer], command.Options.Add);
    }

    /// <summary>Adds the environment and the configuration file to what was typed, and checks the whole.</summary>
    public (ParseResult Parsed, ServerOptions Options, HostingOptions Hosting) Read(ParseResult typed)
    {
        var parsed = _settings.Complete(typed);
        var hosting = ReadHosting(parsed);
        var options = _limits.Read(parsed, Decoding.ReadPipeline(parsed)) with
        {
            Listen = Addresses.ReadListen(parsed.GetRequiredValue(_listen)),
            Consensus = Decoding.ReadConsensus(parsed),
            PeerCredentials = hosting.Tls?.ToPeerCredentials(hosting.Token) ?? new PeerCredentials { Token = hosting.Token },
        };
        _security.CheckExposure(parsed, options.Listen, typed.GetResult(_listen) is { Implicit: false }, hosting);
        return (parsed, options, hosting);
    }

    public bool LogsJson(ParseResult parsed) => parsed.GetValue(_logFormat) == "json";

    /// <summary>The arguments of a child process, which never include the token.</summary>
    public string[] Repeat(ParseResult parsed, bool forLead)
    {
        Option[] own = forLead ? [_http, _shutdownDelay, .. _security.AllButToken] : [];
        return [.. Decoding.Repeat(parsed, forLead), .. Settings.Repeat(parsed, [.. _limits.All, .. ForEveryServer, .. own])];
    }

    private static Option<string> OneOf(string name, string description, params string[] values) =>
        new Option<string>(name) { Description = description, DefaultValueFactory = _ => values[0] }.AcceptOnlyFromAmong(values);

    private HostingOptions ReadHosting(ParseResult parsed) => new()
    {
        Http = parsed.GetValue(_http) is { } http ? Addresses.ReadListen(http) : null,
        Tls = _security.ReadTls(parsed),
        Token = _security.ReadToken(parsed),
        ShutdownDelay = parsed.GetSeconds(_shutdownDelay),
        ShutdownTimeout = parsed.GetSeconds(_shutdownTimeout),
        OtlpEndpoint = parsed.GetValue(_otlp) is { } url ? new Uri(url) : null,
        LogLevel = parsed.GetValue(_logLevel) switch
        {
            "debug" => LogLevel.Debug,
            "info" => LogLevel.Information,
            "error" => LogLevel.Error,
            _ => LogLevel.Warning,
        },
    };
}
