using System.CommandLine;
using CoDecode.Cli.Fusing;
using CoDecode.Cli.Parsing.Output;
using CoDecode.Cli.Scoring;
using CoDecode.Cli.Training;
using CoDecode.Cli.Treebanks;
using CoDecode.Reranking;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Reranking;

/// <summary>Trains a reranker if given <c>--out</c>, and applies one if given <c>--reranker</c>.</summary>
internal sealed class RerankVerb : Command
{
    private readonly Argument<string?> _file = new("FILE")
    {
        Description = "With --reranker, the lists to rerank. None, or -, is standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _reranker = new("--reranker")
    {
        Description = "Rerank the lists of FILE with this, instead of training.",
        HelpName = "RERANKER",
    };

    private readonly Option<RerankedOutput?> _output =
        Choice.Create<RerankedOutput>("--output", "With --reranker, each best tree or each whole list. [default: brackets]");

    private readonly NetworkFlags _network = new();
    private readonly ListFlags _lists = new();
    private readonly RerankerTraining _training;

    public RerankVerb()
        : base("rerank", "Train a reranker of n-best lists, or rerank the lists of a file.")
    {
        _training = new RerankerTraining(_lists, _network);
        Arguments.Add(_file);
        _network.AddTo(this);
        Array.ForEach<Option>([.. _training.Options.Except(Options), _reranker, _output], Options.Add);
        _lists.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (file, threads) = (parsed.GetValue(_file), _network.Read(parsed, "").Threads);
        ScoringVerbs.RejectOptions(file ?? "");
        if (parsed.GetValue(_reranker) is not { } path)
        {
            if (file is not null || parsed.GetValue(_output) is not null)
            {
                throw new UsageException($"{(file is null ? "--output" : $"Reranking {file}")} needs --reranker.");
            }

            _training.Run(parsed);
            return ExitStatus.Success;
        }

        if (_training.Options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} is for training, and has no effect with --reranker.");
        }

        file ??= TextInput.StandardInput;
        var reranking = new FileReranking(Reranker.Load(path), parsed.GetValue(_output) ?? RerankedOutput.Brackets, threads);
        var reader = new AlignedLists();
        try
        {
            using var output = PipeOutput.Open();
            var sentences = reader.Read([(TextInput.NameOf(file), _lists.Open(parsed, file))]);
            reranking.Run(sentences.Select(entries => entries[0]), output);
        }
        catch (IOException error) when (PipeOutput.ReaderHasGone(error))
        {
            // As with 'codecode rerank | head': nobody wants the rest.
        }

        return reader.HadFaults || reranking.HadFaults ? ExitStatus.Failed : ExitStatus.Success;
    }
}
