using System.CommandLine;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Members;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing;

internal sealed class UpVerb : Command
{
    private readonly Option<string[]> _models = new("--model")
    {
        Description = "A member's model. Repeats; the first leads.",
        HelpName = "MODEL",
        Required = true,
    };

    private readonly Option<string> _listen = Addresses.ListenOption();
    private readonly DecodingFlags _decoding = new();

    public UpVerb()
        : base("up", "Start a server process for each model, with the others as peers of the first.")
    {
        Array.ForEach<Option>([_models, _listen], Options.Add);
        _decoding.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var models = parsed.GetRequiredValue(_models);
        var listen = Addresses.ReadListen(parsed.GetRequiredValue(_listen));
        var consensus = _decoding.ReadConsensus(parsed);
        if (consensus.PeerWeights.Count > 0)
        {
            var roster = MemberNames.MakeUnique([.. models.Select(path => ModelFile.Load(path).Member.Info)]);
            DecodingFlags.CheckWeights(consensus, [.. roster.Select(member => member.Name)]);
        }

        using var stop = new StopSignal();
        await using var cluster = new Cluster();
        var starting = cluster.StartAsync(models, listen.ToString(), _decoding.Repeat(parsed));
        if (await stop.AllowsAsync(starting))
        {
            ServeVerb.Announce(await starting);
            await stop.AllowsAsync(cluster.WatchAsync());
        }

        return ExitStatus.Success;
    }
}
