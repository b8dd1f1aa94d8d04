using System.CommandLine;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Members;
using CoDecode.Server;
using CoDecode.Server.Hosting;
using Microsoft.Extensions.Logging;

namespace CoDecode.Cli.Parsing;

internal sealed class ServeVerb : Command
{
    /// <summary>Marks a server that <see cref="Cluster"/> started, which stops when its standard input ends.</summary>
    public const string ChildFlag = "--child";

    /// <summary>Pool threads beyond those that decode, so that messages move while all of those are busy.</summary>
    private const int NetworkThreads = 2;

    private readonly Option<string> _model = new("--model") { Description = "The model to host. Required.", HelpName = "MODEL" };
    private readonly Option<string[]> _peers = Addresses.PeerOption();
    private readonly Option<bool> _child = new(ChildFlag) { Hidden = true, Arity = ArgumentArity.Zero };
    private readonly ServerFlags _flags = new();

    public ServeVerb()
        : base("serve", "Host one member as a gRPC server.")
    {
        Array.ForEach<Option>([_model, _peers, _child], Options.Add);
        _flags.AddTo(this);
        SetAction(RunAsync);
    }

    /// <summary>The one line of standard output, which tells a script that the server is ready and where.</summary>
    public static void Announce(string url)
    {
        using var output = Terminal.OpenOutput();
        output.WriteLine(url);
    }

    /// <summary>The model may come from the environment or a file, so the parser cannot demand it.</summary>
    public static UsageException NoModel() => new("Option '--model' is required.");

    private static void WarnOfExposure(ServerLog log, ServerOptions options, HostingOptions hosting)
    {
        if ((SecurityFlags.IsExposed(options.Listen) || SecurityFlags.IsExposed(hosting.Http))
            && SecurityFlags.FindWeakness(hosting) is { } weakness)
        {
            log.Write(LogLevel.Warning, weakness);
        }

        foreach (var url in hosting.Token is null ? [] : options.Peers.SelectMany(peer => peer.Urls))
        {
            if (url is { Scheme: "http", IsLoopback: false })
            {
                log.Write(LogLevel.Warning, $"the token goes unencrypted to the peer at {url.Authority}");
            }
        }
    }

    private async Task<int> RunAsync(ParseResult typed)
    {
        var (parsed, options, hosting) = _flags.Read(typed);
        var path = parsed.GetValue(_model) ?? throw NoModel();
        var profiles = _flags.Decoding.ReadProfiles(parsed);
        if (profiles.Length > 1)
        {
            throw new UsageException("A server hosts one model, so give --consensus once.");
        }

        var stages = _flags.Decoding.Stages.Read(parsed);
        using var stop = new StopSignal(parsed.GetValue(_child));
        ThreadPool.SetMinThreads(options.Pipeline.Threads + NetworkThreads, 1);
        var model = ModelFile.Load(path);
        using var log = new ServerLog(model.Member.Info.Name, _flags.LogsJson(parsed), hosting.LogLevel, Terminal.Note);
        options = options with
        {
            Peers = [.. (parsed.GetValue(_peers) ?? []).Select(Addresses.ReadPeer)],
            Consensus = options.Consensus with { Profile = ProfileFile.Load(profiles, [model.Member.Info])[0]?.Consensus },
            Pipeline = options.Pipeline with
            {
                Stages = stages?.Open(model.Member.Info, note => log.Write(LogLevel.Warning, note)) ?? [],
            },
        };
        await using var server = await MemberServer.StartAsync(model.Member, new(model.Tokenizer), options, log, hosting);
        log.Announce($"serving at {server.Address} as process {Environment.ProcessId}");
        if (server.HttpAddress is { } http)
        {
            log.Announce($"HTTP at {http}");
        }

        WarnOfExposure(log, options, hosting);
        Announce(server.Address);
        await stop.Requested;
        return ExitStatus.Success;
    }
}
