using System.CommandLine;
using CoDecode.Members;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Training;

internal sealed class SpanFlags(NetworkFlags network) : IKindFlags
{
    private readonly Option<string?> _init = new("--init")
    {
        Description = "span: start from this span model, of any standard.",
        HelpName = "MODEL",
    };

    private readonly Option<string?> _vectors = new("--embeddings")
    {
        Description = "span: word vectors in the text format of word2vec and fastText.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "span: continue an interrupted run.",
        Arity = ArgumentArity.Zero,
    };

    public string Kind => "span";

    public IReadOnlyList<Option> Options => [_init, _vectors, _resume, .. network.ShapeOptions];

    public void Train(ParseResult parsed, TrainingRequest request)
    {
        var (path, checkpoint) = (request.Output, request.Output + ".checkpoint");
        if (parsed.GetValue(_init) is not null && network.HasSize(parsed))
        {
            throw new UsageException("--size cannot be used with --init, whose model decides the size.");
        }

        OutputPath.Check(path, inputs: [parsed.GetValue(_vectors)]);
        if (parsed.GetValue(_resume) != File.Exists(checkpoint))
        {
            Terminal.Note(parsed.GetValue(_resume)
                ? $"There is no {checkpoint}, so training starts from the beginning."
                : $"Starting over, although --resume would continue from {checkpoint}.");
        }

        var options = request.Options with
        {
            Init = parsed.GetValue(_init) is { } earlier ? LoadEarlier(earlier) : null,
            Vectors = parsed.GetValue(_vectors) is { } file ? ReadVectors(file, request.Reading) : null,
            CheckpointPath = checkpoint,
            Resume = parsed.GetValue(_resume) && File.Exists(checkpoint),
        };
        var data = request.ReadTrees();
        Model model = null!;
        TrainingDisplay.Show(progress => model = SpanTrainer.Train(data.Train, data.Dev, options with { Progress = progress }));
        ModelFile.Save(model, path);
        File.Delete(checkpoint);
        var summary = model.Summary;
        var score = summary.DevSentences == 0 ? "" : $", dev F1 {summary.DevF1:F2}";
        Terminal.Note($"Wrote {path}: epoch {summary.BestEpoch} of {summary.Epochs}{score}.");
    }

    private static WordVectors ReadVectors(string path, TreebankOptions reading)
    {
        var read = WordVectors.Read(path, reading.Encoding, Terminal.Note);
        var limit = read.Count == WordVectors.MaxWords ? ", the most that a model takes" : "";
        Terminal.Note($"{path}: read {read.Count:N0} vectors of {read.Dimensions} numbers{limit}.");
        return read;
    }

    private Model LoadEarlier(string path) => ModelFile.Load(path) is var model && model.Member.Info.Kind == Kind
        ? model
        : throw new BadInputException($"{path}: --init takes a span model, not one of kind '{model.Member.Info.Kind}'.");
}
