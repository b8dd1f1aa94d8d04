using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Members;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Training;

internal sealed class TrainVerb : Command
{
    private readonly Option<string[]> _treebanks = new("--treebank")
    {
        Description = "Files or folders of trees to train on.",
        HelpName = "PATH",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> _dev = new("--dev")
    {
        Description = "Trees that choose the best epoch. By default a twentieth of the treebank is held out.",
        HelpName = "PATH",
    };

    private readonly Option<string> _output = new("--out")
    {
        Description = "The model to write.",
        HelpName = "MODEL",
        Required = true,
    };
    private readonly Option<MemberKind?> _kind = Choice.Create<MemberKind>("--kind", "The kind of member. [default: span]");
    private readonly Option<string?> _name = new("--name")
    {
        Description = "The member's name. The default is the model file's.",
        HelpName = "N",
    };
    private readonly Option<string?> _init = new("--init")
    {
        Description = "Start from this model, of any standard.",
        HelpName = "MODEL",
    };

    private readonly Option<string?> _vectors = new("--embeddings")
    {
        Description = "Word vectors in the text format of word2vec and fastText.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "Continue an interrupted run.",
        Arity = ArgumentArity.Zero,
    };
    private readonly NetworkFlags _network = new();
    private readonly TreebankFlags _flags = new();

    public TrainVerb()
        : base("train", "Train a member on a treebank.")
    {
        Array.ForEach<Option>([_treebanks, _dev, _output, _kind, _name, _init, _vectors, _resume], Options.Add);
        _network.AddTo(this);
        _flags.AddTo(this);
        SetAction(Run);
    }

    private enum MemberKind
    {
        Span,
    }

    private static WordVectors ReadVectors(string path, TreebankOptions reading)
    {
        var read = WordVectors.Read(path, reading.Encoding, Terminal.Note);
        var limit = read.Count == WordVectors.MaxWords ? ", the most that a model takes" : "";
        Terminal.Note($"{path}: read {read.Count:N0} vectors of {read.Dimensions} numbers{limit}.");
        return read;
    }

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_output);
        var checkpoint = path + ".checkpoint";
        var memberName = parsed.GetValue(_name) ?? Path.GetFileNameWithoutExtension(path);
        if (memberName is "" or "all" || memberName.Any(c => char.IsControl(c) || c == '='))
        {
            throw new UsageException(
                $"'{memberName}' cannot name a member. Give --name something other than 'all', without '='.");
        }

        if (parsed.GetValue(_init) is not null && _network.HasSize(parsed))
        {
            throw new UsageException("--size cannot be used with --init, whose model decides the size.");
        }

        OutputPath.Check(
            path, inputs: [.. parsed.GetRequiredValue(_treebanks), parsed.GetValue(_dev), parsed.GetValue(_vectors)]);
        var resuming = parsed.GetValue(_resume) && File.Exists(checkpoint);
        if (parsed.GetValue(_resume) != File.Exists(checkpoint))
        {
            Terminal.Note(parsed.GetValue(_resume)
                ? $"There is no {checkpoint}, so training starts from the beginning."
                : $"Starting over, although --resume would continue from {checkpoint}.");
        }

        var reading = _flags.Read(parsed);
        var options = _network.Read(parsed, memberName) with
        {
            Init = parsed.GetValue(_init) is { } earlier ? ModelFile.Load(earlier) : null,
            Vectors = parsed.GetValue(_vectors) is { } file ? ReadVectors(file, reading) : null,
            KeepFunctionTags = reading.KeepFunctionTags,
            CheckpointPath = checkpoint,
            Resume = resuming,
        };
        var data = TrainingData.Read(parsed.GetRequiredValue(_treebanks), parsed.GetValue(_dev), reading);
        Model model = null!;
        TrainingDisplay.Show(progress => model = SpanTrainer.Train(data.Train, data.Dev, options with { Progress = progress }));
        ModelFile.Save(model, path);
        File.Delete(checkpoint);
        var summary = model.Summary;
        var score = summary.DevSentences == 0 ? "" : $", dev F1 {summary.DevF1:F2}";
        Terminal.Note($"Wrote {path}: epoch {summary.BestEpoch} of {summary.Epochs}{score}.");
        return ExitStatus.Success;
    }
}
