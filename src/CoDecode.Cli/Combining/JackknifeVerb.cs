using System.CommandLine;
using System.Text;
using CoDecode.Cli.Training;
using CoDecode.Cli.Treebanks;
using CoDecode.Dependencies;
using CoDecode.Dependencies.Ensembles;
using CoDecode.Members;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Combining;

internal sealed class JackknifeVerb : Command
{
    private static readonly OrderedDictionary<string, DependencyOptions> Parsers = new()
    {
        ["maxent-forward"] = new() { Learner = Learner.MaxEnt },
        ["maxent-backward"] = new() { Learner = Learner.MaxEnt, Backward = true },
        ["margin-forward"] = new() { Learner = Learner.MaxMargin },
        ["margin-backward"] = new() { Learner = Learner.MaxMargin, Backward = true },
    };

    private readonly Option<string> _treebank = new("--treebank")
    {
        Description = "The dependency trees to parse.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> _output = new("--out")
    {
        Description = "The folder that gets a file of parses for each parser.",
        HelpName = "FOLDER",
        Required = true,
    };

    private readonly Option<string[]> _parsers = new("--parser")
    {
        Description = "The parsers to train. [default: all]",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<bool> _goldTags = new("--gold-tags")
    {
        Description = "Give the parsers the treebank's tags rather than the words alone.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<int> _folds = CommonOptions.Number("--folds", "The parts to cut the treebank into.", 10, 2, 1000);
    private readonly Option<Encoding?> _encoding = EncodingOption.Create();
    private readonly Option<int> _seed = CommonOptions.Number("--seed", "The same seed gives the same result.", 1, minimum: 0);
    private readonly Option<int> _epochs =
        CommonOptions.Number("--epochs", "Passes over the trees; 0 is automatic.", 0, 0, 10_000);
    private readonly Option<int> _threads = CommonOptions.Threads();

    public JackknifeVerb()
        : base("jackknife", "Parse each part of a dependency treebank with parsers trained on the rest, for 'combine --learn'.")
    {
        _parsers.AcceptOnlyFromAmong([.. Parsers.Keys]);
        var lists = new DependencyFlags().Options.Where(option => option.Name is "--word-groups" or "--expressions");
        Array.ForEach<Option>(
            [_treebank, _output, _folds, _parsers, _goldTags, .. lists, _seed, _epochs, _threads, _encoding], Options.Add);
        SetAction(Run);
    }

    /// <summary>All malformed sentences are reported before the run stops, so that one pass of mending is enough.</summary>
    private static List<DependencySentence> Read(string path, Encoding? encoding, int folds)
    {
        List<BadInputException> faults = [];
        List<DependencySentence> sentences =
            [.. ConlluReader.Read(path, new TreebankOptions { Encoding = encoding, Note = Terminal.Note, OnError = faults.Add })];
        faults.ForEach(fault => Terminal.Note($"error: {fault.Message}"));
        return faults.Count == 0 && sentences.Count >= folds
            ? sentences
            : throw new BadInputException($"{TextInput.NameOf(path)}: " + (
                faults.Count > 0 ? "mend the errors above first" : $"{sentences.Count} sentences are too few for {folds} folds"));
    }

    /// <summary>Rates are learned by each parser's own tags, so gold ones must not stay in its file.</summary>
    private static DependencySentence WithoutTags(DependencySentence sentence) => sentence with
    {
        Rows =
        [
            .. sentence.Rows.Select(
                row => row with { Upos = DependencyRow.Empty, Xpos = DependencyRow.Empty, Feats = DependencyRow.Empty }),
        ],
    };

    private int Run(ParseResult parsed)
    {
        var (treebank, folder) = (parsed.GetRequiredValue(_treebank), parsed.GetRequiredValue(_output));
        var (folds, encoding, goldTags) = (parsed.GetValue(_folds), parsed.GetValue(_encoding), parsed.GetValue(_goldTags));
        var lists = new WordLists(parsed.GetValue<string?>("--word-groups"), parsed.GetValue<string?>("--expressions"), encoding);
        string[] names = [.. parsed.GetValue(_parsers) is [_, ..] given ? given.Distinct() : Parsers.Keys];
        var paths = Array.ConvertAll(names, name => Path.Combine(folder, $"{name}.conllu"));
        Array.ForEach(paths, path => OutputPath.Check(path, inputs: [treebank, lists.Groups, lists.Expressions]));

        var sentences = Read(treebank, encoding, folds);
        var trees = sentences.ConvertAll(sentence => sentence.ToTree());
        foreach (var (name, path) in names.Zip(paths))
        {
            var options = new TrainingOptions(name)
            {
                Seed = parsed.GetValue(_seed),
                Epochs = parsed.GetValue(_epochs) is > 0 and var epochs ? epochs : null,
                Threads = parsed.GetValue(_threads),
            };
            var parses = Jackknife.Parse(trees, folds, goldTags, options.Threads, (fold, rest) =>
            {
                Terminal.Note($"Training {name} for fold {fold + 1} of {folds}.");
                return DependencyTrainer.Train(rest, [], options, Parsers[name] with { Lists = lists }).Member;
            });
            AtomicFile.Write(path, stream =>
            {
                foreach (var (sentence, parse) in sentences.Zip(parses))
                {
                    var input = goldTags ? sentence : WithoutTags(sentence);
                    stream.Write(Encoding.UTF8.GetBytes(ConlluWriter.Write(input.With(parse))));
                }
            });
            Terminal.Note($"Wrote {path}.");
        }

        return ExitStatus.Success;
    }
}
