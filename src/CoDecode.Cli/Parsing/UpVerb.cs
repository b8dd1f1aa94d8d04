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
    private readonly DecodingFlags _decoding = new(PipelineOptions.ServerBatchWords);

    public UpVerb()
        : base("up", "Start a server process for each model, with the others as peers of the first.")
    {
        Array.ForEach<Option>([_models, _listen], Options.Add);
        _decoding.AddTo(this);
        SetAction(RunAsync);
    }

    private static string[] ProfileFlags(ProfileFile? file) => file is null ? [] : ["--consensus", file.Path];

    /// <summary>Finds now what the servers would only find at their first handshake, and returns each model's profile.</summary>
    private ProfileFile?[] CheckGroup(ParseResult parsed, string[] models)
    {
        var (consensus, profiles) = (_decoding.ReadConsensus(parsed), _decoding.ReadProfiles(parsed));
        if (consensus.PeerWeights.Count + profiles.Length == 0)
        {
            return new ProfileFile?[models.Length];
        }

        var roster = MemberNames.MakeUnique([.. models.Select(path => ModelFile.Load(path).Member.Info)]);
        DecodingFlags.CheckWeights(consensus, [.. roster.Select(member => member.Name)]);
        return ProfileFile.LoadForGroup(profiles, roster);
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var models = parsed.GetRequiredValue(_models);
        var listen = Addresses.ReadListen(parsed.GetRequiredValue(_listen));
        var profiles = CheckGroup(parsed, models);
        string[] FlagsOf(int m) => [.. _decoding.Repeat(parsed), .. ProfileFlags(profiles[m])];

        using var stop = new StopSignal();
        await using var cluster = new Cluster();
        var starting = cluster.StartAsync(models, listen.ToString(), FlagsOf);
        if (await stop.AllowsAsync(starting))
        {
            ServeVerb.Announce(await starting);
            await stop.AllowsAsync(cluster.WatchAsync());
        }

        return ExitStatus.Success;
    }
}
