using System.CommandLine;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Members;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing;

internal sealed class UpVerb : Command
{
    private readonly Option<string[]> _models = new("--model")
    {
        Description = "A member's model. Repeats; the first leads. Required.",
        HelpName = "MODEL",
    };

    private readonly ServerFlags _flags = new();

    public UpVerb()
        : base("up", "Start a server process for each model, with the others as peers of the first.")
    {
        Options.Add(_models);
        _flags.AddTo(this);
        SetAction(RunAsync);
    }

    private static string[] ProfileFlags(ProfileFile? file) => file is null ? [] : ["--consensus", file.Path];

    /// <summary>Finds now what the servers would only find at their first handshake, and returns each model's profile.</summary>
    private ProfileFile?[] CheckGroup(ParseResult parsed, string[] models)
    {
        var (consensus, profiles) = (_flags.Decoding.ReadConsensus(parsed), _flags.Decoding.ReadProfiles(parsed));
        if (consensus.PeerWeights.Count + profiles.Length == 0)
        {
            return new ProfileFile?[models.Length];
        }

        var roster = MemberNames.MakeUnique([.. models.Select(path => ModelFile.Load(path).Member.Info)]);
        DecodingFlags.CheckWeights(consensus, [.. roster.Select(member => member.Name)]);
        return ProfileFile.LoadForGroup(profiles, roster);
    }

    private async Task<int> RunAsync(ParseResult typed)
    {
        var (parsed, options, hosting) = _flags.Read(typed);
        var models = parsed.GetValue(_models) is [_, ..] given ? given : throw ServeVerb.NoModel();
        var profiles = CheckGroup(parsed, models);

        // Stages that do not fit are refused before any server starts. A mere warning is left to the lead's log.
        _flags.Decoding.Stages.Read(parsed)?.Open(ModelFile.Load(models[0]).Member.Info, note: _ => { });
        string[] FlagsOf(int m) => [.. _flags.Repeat(parsed, forLead: m == 0), .. ProfileFlags(profiles[m])];

        using var stop = new StopSignal();
        await using var cluster = new Cluster(hosting);
        var starting = cluster.StartAsync(models, options.Listen.ToString(), FlagsOf);
        if (await stop.AllowsAsync(starting))
        {
            ServeVerb.Announce(await starting);
            await stop.AllowsAsync(cluster.WatchAsync());
        }

        return ExitStatus.Success;
    }
}
