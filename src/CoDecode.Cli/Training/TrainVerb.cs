using System.CommandLine;
using CoDecode.Cli.Treebanks;

namespace CoDecode.Cli.Training;

/// <summary>A verb that derives from this one takes all of its options.</summary>
internal class TrainVerb : Command
{
    private const string UsualKind = "span";

    private readonly Option<string[]> _treebanks = new("--treebank")
    {
        Description = "Files or folders of trees to train on.",
        HelpName = "PATH",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> _dev = new("--dev")
    {
        Description = "Trees that choose the best epoch and calibrate confidences. By default a twentieth is held out.",
        HelpName = "PATH",
    };

    private readonly Option<string> _output = new("--out")
    {
        Description = "The model to write.",
        HelpName = "MODEL",
        Required = true,
    };

    private readonly Option<string?> _name = new("--name")
    {
        Description = "The member's name. The default is the model file's.",
        HelpName = "N",
    };

    private readonly Option<string?> _kind = new("--kind");
    private readonly NetworkFlags _network = new();
    private readonly TreebankFlags _flags = new();
    private readonly IKindFlags[] _kinds;

    public TrainVerb()
        : this("train", "Train a member on a treebank.", UsualKind)
    {
    }

    /// <summary><paramref name="usualKind"/> is what the help gives as the default.</summary>
    protected TrainVerb(string name, string description, string usualKind)
        : base(name, description)
    {
        _kinds =
        [
            new SpanFlags(_network),
            new LatentFlags(),
            new CollinsFlags(),
            new DependencyFlags(),
        ];
        _kind.Description = $"The kind of member. [default: {usualKind}]";
        _kind.HelpName = string.Join('|', _kinds.Select(kind => kind.Kind));
        Array.ForEach<Option>([_treebanks, _dev, _output, _kind, _name], Options.Add);
        _network.AddTo(this);
        _flags.AddTo(this);
        Array.ForEach([.. _kinds.SelectMany(kind => kind.Options).Except(Options)], Options.Add);
        SetAction(Run);
    }

    protected virtual int Run(ParseResult parsed)
    {
        ChooseKind(parsed, UsualKind).Train(parsed, ReadRequest(parsed));
        return ExitStatus.Success;
    }

    protected TrainingRequest ReadRequest(ParseResult parsed)
    {
        var (treebanks, dev, path) =
            (parsed.GetRequiredValue(_treebanks), parsed.GetValue(_dev), parsed.GetRequiredValue(_output));
        var memberName = parsed.GetValue(_name) ?? Path.GetFileNameWithoutExtension(path);
        if (memberName is "" or "all" || memberName.Any(c => char.IsControl(c) || c == '='))
        {
            throw new UsageException(
                $"'{memberName}' cannot name a member. Give --name something other than 'all', without '='.");
        }

        OutputPath.Check(path, inputs: [.. treebanks, dev]);
        var reading = _flags.Read(parsed);
        var options = _network.Read(parsed, memberName) with
        {
            KeepFunctionTags = reading.KeepFunctionTags,
            Note = Terminal.Note,
        };
        return new TrainingRequest(treebanks, dev, path, reading, options);
    }

    protected IKindFlags ChooseKind(ParseResult parsed, string usual)
    {
        var name = parsed.GetValue(_kind) ?? usual;
        var kind = Array.Find(_kinds, known => known.Kind.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"--kind must be one of {string.Join(", ", _kinds.Select(k => k.Kind))}, not '{name}'.");
        var foreign = _kinds.SelectMany(other => other.Options).Except(kind.Options);
        return foreign.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given
            ? throw new UsageException($"{given.Name} has no effect with --kind {kind.Kind}.")
            : kind;
    }
}
