using System.CommandLine;
using System.Text;
using CoDecode.Cli.Parsing.Output;
using CoDecode.Cli.Scoring;
using CoDecode.Cli.Training;
using CoDecode.Cli.Treebanks;
using CoDecode.Members;
using CoDecode.Reranking.Clusters;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Clustering;

internal sealed class ClusterVerb : Command
{
    private static readonly BrownOptions Defaults = new();

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The text. Without it, standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int> _clusters =
        CommonOptions.Number("--clusters", "How many clusters to make.", Defaults.Clusters, minimum: 2, BrownOptions.MaxClusters);

    private readonly Option<int> _minCount =
        CommonOptions.Number("--min-count", "Leave out words that occur less often.", Defaults.MinCount, minimum: 1);

    private readonly Option<InputFormat?> _input =
        Choice.Create<InputFormat>("--input", "A tokenized sentence on each line, or raw text. [default: tokens]");

    private readonly Option<string?> _model = new("--model")
    {
        Description = "With --input text, cut words as this model's treebank does.",
        HelpName = "MODEL",
    };

    private readonly Option<bool> _lowercase = new("--lowercase")
    {
        Description = "Put all words in lower case.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<string?> _out = new("--out")
    {
        Description = "The paths file to write. Without it, standard output.",
        HelpName = "PATHS",
    };

    private readonly Option<string?> _show = new("--show")
    {
        Description = "Instead of clustering, list the commonest words of each cluster in this paths file.",
        HelpName = "PATHS",
    };

    private readonly Option<int?> _depth = new("--depth")
    {
        Description = "With --show, join the clusters whose paths agree in this many bits.",
        HelpName = "N",
    };

    private readonly Option<int> _threads = CommonOptions.Threads();
    private readonly Option<Encoding?> _encoding = EncodingOption.Create();

    public ClusterVerb()
        : base("cluster", "Group the words of a text into Brown clusters, or list the clusters of a paths file.")
    {
        Arguments.Add(_files);
        Array.ForEach([.. LearningOptions, _encoding, _show, _depth], Options.Add);
        SetAction(parsed => parsed.GetValue(_show) is { } paths ? Show(parsed, paths) : Learn(parsed));
    }

    private enum InputFormat
    {
        Tokens,
        Text,
    }

    private Option[] LearningOptions => [_clusters, _minCount, _input, _model, _lowercase, _out, _threads];

    private static void Print(Action<TextWriter> write)
    {
        try
        {
            using var output = PipeOutput.Open();
            write(output);
        }
        catch (IOException error) when (PipeOutput.ReaderHasGone(error))
        {
            // As with 'codecode cluster --show PATHS | head'.
        }
    }

    private static void NoteEachTenth(int placed, int words)
    {
        if (10L * placed / words > 10L * (placed - 1) / words && words >= 1000)
        {
            Terminal.Note($"placed {placed:N0} of {words:N0} words");
        }
    }

    private int Show(ParseResult parsed, string path)
    {
        var files = parsed.GetValue(_files) ?? [];
        ScoringVerbs.RejectOptions(files);
        var unused = LearningOptions.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });
        if ((unused?.Name ?? files.FirstOrDefault()) is { } name)
        {
            throw new UsageException($"--show only lists a paths file, so {name} has no effect.");
        }

        var depth = parsed.GetValue(_depth) ?? int.MaxValue;
        if (depth < 1)
        {
            throw new UsageException("--depth must be at least 1.");
        }

        var clusters = WordClusters.Load(path, parsed.GetValue(_encoding), Terminal.Note);
        Print(output => ClusterListing.Write(clusters, depth, output));
        return ExitStatus.Success;
    }

    private int Learn(ParseResult parsed)
    {
        var files = parsed.GetValue(_files) is [_, ..] given ? given : [TextInput.StandardInput];
        ScoringVerbs.RejectOptions(files);
        if (parsed.GetValue(_depth) is not null)
        {
            throw new UsageException("--depth goes with --show.");
        }

        var tokenizer = ChooseTokenizer(parsed);
        var outPath = parsed.GetValue(_out) is { } named and not "-" ? named : null;
        if (outPath is not null)
        {
            OutputPath.Check(outPath, [.. files, parsed.GetValue(_model)]);
        }

        var counter = new TextCounter(tokenizer, parsed.GetValue(_lowercase));
        foreach (var file in files)
        {
            using var reader = TextInput.Open(file, parsed.GetValue(_encoding), Terminal.Note);
            counter.Read(reader);
        }

        if (counter.LooksUntokenized)
        {
            Terminal.Note("warning: many words have punctuation attached; raw text needs --input text, and a treebank "
                + "'codecode convert --output tokens' first");
        }

        var clusters = Cluster(parsed, counter.Counts, string.Join(", ", files.Select(TextInput.NameOf)));
        if (outPath is null)
        {
            Print(clusters.Write);
        }
        else
        {
            AtomicFile.Write(outPath, stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true);
                clusters.Write(writer);
            });
        }

        return ExitStatus.Success;
    }

    private Tokenizer? ChooseTokenizer(ParseResult parsed) => (parsed.GetValue(_input), parsed.GetValue(_model)) switch
    {
        (InputFormat.Text, var model) => new Tokenizer(model is null ? new TokenizerStyle() : ModelFile.Load(model).Tokenizer),
        (_, null) => null,
        _ => throw new UsageException("--model goes with --input text."),
    };

    private WordClusters Cluster(ParseResult parsed, BigramCounts counts, string source)
    {
        if (counts.Words == 0)
        {
            throw new BadInputException($"{source}: there are no words to cluster");
        }

        Terminal.Note($"read {counts.Words:N0} words, {counts.Types:N0} distinct");
        var options = new BrownOptions
        {
            Clusters = parsed.GetValue(_clusters),
            MinCount = parsed.GetValue(_minCount),
            Threads = parsed.GetValue(_threads),
            Progress = NoteEachTenth,
        };
        var clusters = BrownClustering.Learn(counts, options);
        if (clusters.Count == 0)
        {
            throw new BadInputException($"{source}: no word occurs {options.MinCount} times; lower --min-count");
        }

        Terminal.Note(clusters.Count > options.Clusters
            ? $"made {options.Clusters:N0} clusters of {clusters.Count:N0} words, with paths of up to {clusters.MaxDepth} bits"
            : $"warning: with only {clusters.Count:N0} words, each is a cluster of its own; give more text or fewer --clusters");
        return clusters;
    }
}
