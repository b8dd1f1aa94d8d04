using System.CommandLine;
using CoDecode.Cli.Parsing;
using CoDecode.Cli.Parsing.Credentials;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Cli.Treebanks;
using CoDecode.Members;
using CoDecode.Members.Tuning;
using CoDecode.Server;

namespace CoDecode.Cli.Training;

internal sealed class TuneVerb : Command
{
    private static readonly Dictionary<string, ConsensusFunctions> FunctionNames = new()
    {
        ["learned"] = ConsensusFunctions.Learned,
        ["direct"] = ConsensusFunctions.Direct,
        ["posterior"] = ConsensusFunctions.Posterior,
        ["constituent-set"] = ConsensusFunctions.ConstituentSet,
    };

    private readonly Option<string[]> _models = new("--model")
    {
        Description = "First the member to improve, then any peers. Repeats.",
        HelpName = "MODEL",
        Required = true,
    };

    private readonly Option<string[]> _servers =
        new("--peer") { Description = "A peer's running server. Repeats.", HelpName = "URL" };

    private readonly Option<double> _peerTimeout = Seconds.Option(
        "--peer-timeout", "The longest that one batch waits for a --peer.", ServerOptions.DefaultPeerTimeout, minimum: 0.001);

    private readonly Option<string[]> _treebanks = new("--treebank")
    {
        Description = "The first member's training trees, which the translators learn from.",
        HelpName = "PATH",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string> _dev = new("--dev")
    {
        Description = "Trees in the first member's standard that no member was trained on.",
        HelpName = "PATH",
        Required = true,
    };

    private readonly Option<string?> _functions = new("--functions")
    {
        Description = $"The consensus functions to try. [default: {string.Join(',', FunctionNames.Keys)}]",
        HelpName = "LIST",
    };

    private readonly Option<string> _output =
        new("--out") { Description = "The profile to write.", HelpName = "PROFILE", Required = true };

    private readonly CredentialFlags _credentials = new(asMember: true);
    private readonly NetworkFlags _network = new();
    private readonly TreebankFlags _flags = new();

    public TuneVerb()
        : base("tune", "Learn how a member can best use its peers.")
    {
        Array.ForEach<Option>([_models, _servers, _peerTimeout, _treebanks, _dev, _output, _functions], Options.Add);
        _credentials.AddTo(this);
        _network.AddTo(this);
        _flags.AddTo(this);
        SetAction(Run);
    }

    private static ConsensusFunctions ReadFunctions(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries).Aggregate(ConsensusFunctions.None, (chosen, name) =>
            FunctionNames.TryGetValue(name, out var function)
                ? chosen | function
                : throw new UsageException($"--functions takes {string.Join(", ", FunctionNames.Keys)}, not '{name}'."))
        ?? ConsensusFunctions.All;

    private static void Report(TuningResult result)
    {
        using var report = Terminal.OpenOutput();
        foreach (var peer in result.Profile.Consensus.Peers)
        {
            report.WriteLine($"{peer.Name}{(peer.IsHeard ? "" : " does not help")}: {Profile.DescribeWeights(peer)}");
        }

        var gain = result.Together - result.Alone;
        report.WriteLine($"dev F1 alone     {result.Alone:F2}");
        report.WriteLine($"dev F1 together  {result.Together:F2}  ({gain:+0.00;-0.00;+0.00}, p = {result.PValue:F4})");
    }

    private int Run(ParseResult parsed)
    {
        var (paths, trainPaths) = (parsed.GetRequiredValue(_models), parsed.GetValue(_treebanks) ?? []);
        var path = parsed.GetRequiredValue(_output);
        var urls = Array.ConvertAll(parsed.GetValue(_servers) ?? [], url => Addresses.ReadUrl(url, "--peer"));
        if (paths.Length + urls.Length < 2)
        {
            throw new UsageException("Give a peer: a second --model, or --peer URL.");
        }

        if (urls.Length == 0)
        {
            _credentials.Reject(parsed, "--peer");
        }

        var credentials = urls.Length == 0 ? new() : _credentials.ReadForPeers(parsed, urls);
        var tuner = new Tuner(_network.Read(parsed, "translator"))
        {
            Functions = ReadFunctions(parsed.GetValue(_functions)),
            Note = Terminal.Note,
            ShowProgress = TrainingDisplay.Show,
        };
        OutputPath.Check(path, inputs: [.. paths, .. trainPaths, parsed.GetRequiredValue(_dev)]);
        var members = Array.ConvertAll(paths, model => ModelFile.Load(model).Member);
        if (members[0].Info.Kind == Dependencies.DependencyKind.Name)
        {
            throw new UsageException(
                $"{paths[0]} is a dependency model, which takes no advice and so cannot be tuned. It can be a peer: "
                + "give a constituency model as the first --model.");
        }

        TuningPeer[] peers =
        [
            .. members[1..].Select(member => TuningPeer.Local(member, tuner.Training.Threads)),
            .. urls.Select(url => ServerPeer.Connect(url, tuner.Training.Threads, credentials, parsed.GetSeconds(_peerTimeout))),
        ];
        var result = tuner.Tune(
            members[0],
            peers,
            trainPaths.Length == 0 ? [] : TrainingData.ReadUsable(trainPaths, _flags.Read(parsed)),
            TrainingData.ReadUsable([parsed.GetRequiredValue(_dev)], _flags.Read(parsed)));
        result.Profile.Save(path);
        Report(result);
        Terminal.Note($"Wrote {path}.");
        return ExitStatus.Success;
    }
}
