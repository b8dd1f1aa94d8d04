using System.CommandLine;
using CoDecode.Cli.Fusing;
using CoDecode.Cli.Training;
using CoDecode.Cli.Treebanks;
using CoDecode.Decoding;
using CoDecode.Dependencies;
using CoDecode.Members;
using CoDecode.Reranking.Lists;
using CoDecode.Reranking.Training;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Reranking;

/// <summary>The half of <c>rerank</c> that trains.</summary>
internal sealed class RerankerTraining(ListFlags listFlags, NetworkFlags network)
{
    private const int MaxListSize = 1000;

    private readonly Option<string?> _model = PathOption("--model", "MODEL", "The member whose lists are to be reranked.");

    private readonly Option<string[]> _treebanks = new("--treebank")
    {
        Description = "The trees that the parser was trained on.",
        HelpName = "PATH",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> _dev = PathOption("--dev", "PATH", "Trees that the parser was not trained on.");
    private readonly Option<string?> _output = PathOption("--out", "RERANKER", "The reranker to write.");

    private readonly Option<string?> _lists =
        PathOption("--lists", "FILE", "Jackknifed lists of the treebank. By default the model is retrained in folds.");

    private readonly Option<string?> _devLists =
        PathOption("--dev-lists", "FILE", "Lists of the dev sentences. By default the model makes them alone.");

    private readonly Option<string?> _cache =
        PathOption("--cache", "FOLDER", "Keep the folds' results here, for a run that is interrupted or tries other features.");

    private readonly Option<int> _listSize =
        CommonOptions.Number("--k-best", "The trees of a list to choose from.", RerankerOptions.UsualListSize, 2, MaxListSize);

    private readonly Option<int> _folds = CommonOptions.Number("--folds", "The folds.", RerankerOptions.UsualFolds, 2, 100);
    private readonly FeatureFlags _features = new();
    private readonly TreebankFlags _reading = new();

    public IReadOnlyList<Option> Options =>
    [
        _model, _treebanks, _dev, _output, .. _features.Options, _listSize, _folds, _lists, _devLists, _cache,
        network.Seed, .. network.ShapeOptions, .. _reading.DialectOptions,
    ];

    public void Run(ParseResult parsed)
    {
        var (modelPath, lists, devLists) = (parsed.GetValue(_model), parsed.GetValue(_lists), parsed.GetValue(_devLists));
        if ((parsed.GetValue(_treebanks), parsed.GetValue(_dev), parsed.GetValue(_output))
            is not ([_, ..] treebanks, { } devPath, { } path))
        {
            throw new UsageException("Give --treebank, --dev and --out to train a reranker, or --reranker to use one.");
        }

        if (modelPath is null && (lists is null || devLists is null))
        {
            throw new UsageException("Give --model, or another parser's --lists and --dev-lists.");
        }

        var reading = _reading.Read(parsed) with { Encoding = listFlags.Encoding(parsed) };
        var complete = _features.Read(parsed, reading);
        OutputPath.Check(path, inputs: [modelPath, .. treebanks, devPath, lists, devLists, .. _features.Files(parsed)]);
        var cache = parsed.GetValue(_cache) is { } folder ? MakeFolder(folder) : null;
        var model = modelPath is null ? null : LoadMember(modelPath);
        var (trees, dev) = (TrainingData.ReadUsable(treebanks, reading), TrainingData.ReadUsable([devPath], reading));
        Check(model, modelPath, trees, string.Join(", ", treebanks));
        WarnOfOverlap(trees, dev, devPath);
        var source = new ListSource(model)
        {
            Train = lists is null ? null : ReadLists(parsed, lists, trees, "the treebank"),
            Dev = devLists is null ? null : ReadLists(parsed, devLists, dev, devPath),
        };
        var settings = network.Read(parsed, "");
        var result = RerankerTrainer.Train(trees, dev, source, complete(trees) with
        {
            ListSize = parsed.GetValue(_listSize),
            Folds = parsed.GetValue(_folds),
            CacheFolder = cache,
            Seed = settings.Seed,
            NetworkShape = settings.Shape,
            NetworkEpochs = settings.Epochs,
            Threads = settings.Threads,
            Note = Terminal.Note,
            ShowProgress = TrainingDisplay.Show,
        });
        result.Reranker.Save(path);
        Report(result);
        Terminal.Note($"Wrote {path}.");
    }

    private static Option<string?> PathOption(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static string MakeFolder(string folder) => folder.Length == 0 || File.Exists(folder)
        ? throw new UsageException($"--cache must name a folder, and '{folder}' does not.")
        : Directory.CreateDirectory(folder).FullName;

    private static Model LoadMember(string path) => ModelFile.Load(path) is { Member.Info.Kind: not DependencyKind.Name } model
        ? model
        : throw new UsageException($"{path} is a dependency model, and only constituency trees can be reranked.");

    private static void Check(Model? model, string? modelPath, List<Tree> trees, string place)
    {
        if (trees.Count < 2)
        {
            throw new BadInputException($"{place}: one tree cannot be divided into folds.");
        }

        var known = model?.Member.Info.Labels.Names.ToHashSet();
        var phrases = trees.SelectMany(tree => tree.Constituents.Zip(FunctionTags.Cut(tree).Constituents)).ToList();
        if (known is not null
            && phrases.Count(pair => known.Contains(pair.First.Label) || known.Contains(pair.Second.Label)) < 0.9 * phrases.Count)
        {
            throw new BadInputException($"{place}: its labels are not those of {modelPath}; give that model's own treebank.");
        }
    }

    /// <summary>Short sentences, such as headings, recur by chance.</summary>
    private static void WarnOfOverlap(List<Tree> trees, List<Tree> dev, string devPath)
    {
        static IEnumerable<string> Texts(List<Tree> set) =>
            set.Where(tree => tree.Tokens.Count >= 6).Select(tree => string.Join(' ', tree.Tokens.Select(token => token.Word)));
        if (Texts(dev).Count(Texts(trees).ToHashSet().Contains) is var seen && 5 * seen > dev.Count)
        {
            Terminal.Note(
                $"warning: {seen:N0} of the {dev.Count:N0} sentences of {devPath} are in the treebank too. Models parse those "
                + "too well, so the reranker will be badly balanced.");
        }
    }

    private static void Report(RerankerResult result)
    {
        var (before, after) = (result.Reranker.Summary.DevBefore, result.Reranker.Summary.DevAfter);
        using var report = Terminal.OpenOutput();
        report.WriteLine($"dev F1 first trees  {before:F2}");
        report.WriteLine($"dev F1 reranked     {after:F2}  ({after - before:+0.00;-0.00;+0.00}, p = {result.PValue:F4})");
        report.WriteLine($"dev F1 then fused   {result.Fused:F2}");
        report.WriteLine($"dev F1 at best      {result.Oracle:F2}");
        if (after <= before)
        {
            Terminal.Note("warning: the reranker does not help on the dev set, so the parser is likely better off without it.");
        }
    }

    /// <summary>Lists of sentences that training leaves out, for having no words or too many, are left out too.</summary>
    private List<IReadOnlyList<ScoredTree>> ReadLists(ParseResult parsed, string path, List<Tree> gold, string goldName)
    {
        var reader = new AlignedLists();
        var entries = listFlags.Open(parsed, path).Where(entry => entry.Words.Count <= TrainingData.MaxWords);
        var sentences = gold.Select(tree => new ListEntry(goldName, 0, [], [.. tree.Tokens.Select(token => token.Word)]));
        List<IReadOnlyList<ScoredTree>> lists =
            [.. reader.Read([(TextInput.NameOf(path), entries), (goldName, sentences)]).Select(pair => pair[0].Trees)];
        return reader.HadFaults ? throw new BadInputException($"{path}: some lists are malformed; mend them first.") : lists;
    }
}
