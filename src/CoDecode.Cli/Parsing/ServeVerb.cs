using System.CommandLine;
using System.Net;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Members;
using CoDecode.Server;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing;

internal sealed class ServeVerb : Command
{
    /// <summary>Marks a server that <see cref="Cluster"/> started, which stops when its standard input ends.</summary>
    public const string ChildFlag = "--child";

    /// <summary>Pool threads beyond those that decode, so that messages move while all of those are busy.</summary>
    private const int NetworkThreads = 2;

    private readonly Option<string> _model =
        new("--model") { Description = "The model to host.", HelpName = "MODEL", Required = true };

    private readonly Option<string[]> _peers = new("--peer")
    {
        Description = "Another member's server, which follows when this one leads. Repeats.",
        HelpName = "URL",
    };

    private readonly Option<string> _listen = Addresses.ListenOption();
    private readonly Option<bool> _child = new(ChildFlag) { Hidden = true, Arity = ArgumentArity.Zero };
    private readonly DecodingFlags _decoding = new(PipelineOptions.ServerBatchWords);

    public ServeVerb()
        : base("serve", "Host one member as a gRPC server.")
    {
        Array.ForEach<Option>([_model, _peers, _listen, _child], Options.Add);
        _decoding.AddTo(this);
        SetAction(RunAsync);
    }

    /// <summary>The one line of standard output, which tells a script that the server is ready and where.</summary>
    public static void Announce(string url)
    {
        using var output = Terminal.OpenOutput();
        output.WriteLine(url);
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var options = new ServerOptions
        {
            Listen = Addresses.ReadListen(parsed.GetRequiredValue(_listen)),
            Peers = [.. (parsed.GetValue(_peers) ?? []).Select(url => Addresses.ReadUrl(url, "--peer"))],
            Consensus = _decoding.ReadConsensus(parsed),
            Pipeline = _decoding.ReadPipeline(parsed),
        };
        var profiles = _decoding.ReadProfiles(parsed);
        if (profiles.Length > 1)
        {
            throw new UsageException("A server hosts one model, so give --consensus once.");
        }

        using var stop = new StopSignal(parsed.GetValue(_child));
        ThreadPool.SetMinThreads(options.Pipeline.Threads + NetworkThreads, 1);
        var model = ModelFile.Load(parsed.GetRequiredValue(_model));
        var profile = ProfileFile.Load(profiles, [model.Member.Info])[0]?.Consensus;
        options = options with { Consensus = options.Consensus with { Profile = profile } };
        var name = model.Member.Info.Name;
        using var log = new TerminalLog(name);
        await using var server = await MemberServer.StartAsync(model.Member, new Tokenizer(model.Tokenizer), options, log);
        Terminal.Note($"{name}: serving at {server.Address} as process {Environment.ProcessId}");
        if (!IPAddress.IsLoopback(options.Listen.Address))
        {
            Terminal.Note($"warning: {name}: anyone who can reach this address can use the server, and traffic is not encrypted");
        }

        Announce(server.Address);
        await stop.Requested;
        return ExitStatus.Success;
    }
}
