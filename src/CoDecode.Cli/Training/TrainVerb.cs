using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Members;
using CoDecode.Members.Network;
using CoDecode.Members.Span;

namespace CoDecode.Cli.Training;

internal sealed class TrainVerb : Command
{
    private readonly Option<string[]> treebanks = new("--treebank")
    {
        Description = "Files or folders of trees to train on.",
        HelpName = "PATH",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> dev = new("--dev")
    {
        Description = "Trees that choose the best epoch. By default a twentieth of the treebank is held out.",
        HelpName = "PATH",
    };

    private readonly Option<string> output = new("--out") { Description = "The model to write.", HelpName = "MODEL", Required = true };
    private readonly Option<MemberKind?> kind = Choice.Create<MemberKind>("--kind", "The kind of member. The default is span.");
    private readonly Option<NetworkSize?> size = Choice.Create<NetworkSize>("--size", "The size of the network. The default is medium.");
    private readonly Option<string?> name = new("--name") { Description = "The member's name. The default is the model file's.", HelpName = "N" };
    private readonly Option<int> seed = CommonOptions.Number("--seed", "The same seed gives the same model.", 1, minimum: 0);
    private readonly Option<int> epochs = CommonOptions.Number("--epochs", "Passes over the treebank; 0 chooses by its size.", 0, 0, 10_000);
    private readonly Option<bool> resume = new("--resume") { Description = "Continue an interrupted run.", Arity = ArgumentArity.Zero };
    private readonly Option<int> threads = CommonOptions.Threads();
    private readonly TreebankFlags flags = new();

    public TrainVerb()
        : base("train", "Train a member on a treebank.")
    {
        foreach (var option in new Option[] { treebanks, dev, output, kind, name, seed, epochs, size, resume, threads })
        {
            Options.Add(option);
        }

        flags.AddTo(this);
        SetAction(Run);
    }

    private enum MemberKind
    {
        Span,
    }

    private enum NetworkSize
    {
        Small,
        Medium,
        Large,
    }

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(output);
        var checkpoint = path + ".checkpoint";
        var memberName = parsed.GetValue(name) ?? Path.GetFileNameWithoutExtension(path);
        if (memberName is "" or "all" || memberName.Any(c => char.IsControl(c) || c == '='))
        {
            throw new UsageException($"'{memberName}' cannot name a member. Give --name something other than 'all', without '='.");
        }

        OutputPath.Check(path, inputs: [.. parsed.GetRequiredValue(treebanks), parsed.GetValue(dev)]);
        var resuming = parsed.GetValue(resume) && File.Exists(checkpoint);
        if (parsed.GetValue(resume) != File.Exists(checkpoint))
        {
            Terminal.Note(parsed.GetValue(resume)
                ? $"There is no {checkpoint}, so training starts from the beginning."
                : $"Starting over, although --resume would continue from {checkpoint}.");
        }

        var data = TrainingData.Read(parsed.GetRequiredValue(treebanks), parsed.GetValue(dev), flags.Read(parsed));
        var options = new TrainingOptions(memberName)
        {
            Seed = parsed.GetValue(seed),
            Epochs = parsed.GetValue(epochs) is > 0 and var count ? count : null,
            Shape = parsed.GetValue(size) switch
            {
                NetworkSize.Small => NetworkShape.Small,
                NetworkSize.Large => NetworkShape.Large,
                _ => NetworkShape.Medium,
            },
            Threads = parsed.GetValue(threads),
            CheckpointPath = checkpoint,
            Resume = resuming,
        };
        var model = TrainingDisplay.Show(progress => SpanTrainer.Train(data.Train, data.Dev, options with { Progress = progress }));
        ModelFile.Save(model, path);
        File.Delete(checkpoint);
        var summary = model.Summary;
        var score = summary.DevSentences == 0 ? "" : $", dev F1 {summary.DevF1:F2}";
        Terminal.Note($"Wrote {path}: epoch {summary.BestEpoch} of {summary.Epochs}{score}.");
        return ExitStatus.Success;
    }
}
