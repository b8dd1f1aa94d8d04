using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Dependencies;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Training;

internal sealed class DependencyFlags : IKindFlags
{
    private readonly Option<Direction?> _direction =
        Choice.Create<Direction>("--direction", "dependency: the order in which the words are read. [default: forward]");

    private readonly Option<LearnerName?> _learner = Choice.Create<LearnerName>(
        "--learner", "dependency: maximum entropy, or a max-margin classifier of degree 2. [default: maxent]");

    private readonly Option<bool> _ensemble = new("--ensemble")
    {
        Description = "dependency: train six parsers and four taggers into one model, in which the parsers vote.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<string?> _groups = new("--word-groups")
    {
        Description = "dependency: groups of words that the parser is to treat alike.",
        HelpName = "FILE",
    };

    private readonly Option<string?> _expressions = new("--expressions")
    {
        Description = "dependency: multi-word expressions that the parser is to see as one word.",
        HelpName = "FILE",
    };

    private enum Direction
    {
        Forward,
        Backward,
    }

    private enum LearnerName
    {
        MaxEnt,
        Margin,
    }

    public string Kind => DependencyKind.Name;

    public IReadOnlyList<Option> Options => [_direction, _learner, _ensemble, _groups, _expressions];

    public void Train(ParseResult parsed, TrainingRequest request)
    {
        var (direction, learner) = (parsed.GetValue(_direction), parsed.GetValue(_learner));
        if (parsed.GetValue(_ensemble) && (direction is not null || learner is not null))
        {
            throw new UsageException("--direction and --learner have no effect with --ensemble, which trains every sort.");
        }

        var lists = new WordLists(parsed.GetValue(_groups), parsed.GetValue(_expressions), request.Reading.Encoding);
        OutputPath.Check(request.Output, inputs: [lists.Groups, lists.Expressions]);
        var data = request.ReadTrees((paths, reading) => Read(paths, reading, "--kind dependency"));
        var options = new DependencyOptions
        {
            Learner = learner == LearnerName.Margin ? Learner.MaxMargin : Learner.MaxEnt,
            Backward = direction == Direction.Backward,
            Ensemble = parsed.GetValue(_ensemble),
            Lists = lists,
        };
        request.Save(DependencyTrainer.Train(data.Train, data.Dev, request.Options, options), "LAS");
    }

    /// <summary>All malformed sentences are reported before the run stops, so that one pass of mending is enough.</summary>
    public static List<Tree> Read(string[] paths, TreebankOptions options, string flag)
    {
        const int MaxWords = 1000;
        if (paths.FirstOrDefault(path => Directory.Exists(path) ? !ConlluReader.Looks(path) : IsOtherFile(path)) is { } other)
        {
            throw new BadInputException($"{other}: {flag} needs CoNLL-U or CoNLL-X.");
        }

        var (malformed, place) = (0, string.Join(", ", paths));
        var reading = options with
        {
            OnError = error =>
            {
                malformed++;
                Terminal.Note($"error: {error.Message}");
            },
        };
        List<Tree> trees = [.. paths.SelectMany(path => ConlluReader.Read(path, reading)).Select(sentence => sentence.ToTree())];
        if (trees.RemoveAll(tree => tree.Tokens.Count is 0 or > MaxWords) is > 0 and var skipped)
        {
            Terminal.Note($"{place}: left out {skipped:N0} with no words or over {MaxWords}.");
        }

        return malformed > 0 ? throw new BadInputException($"{place}: {malformed:N0} malformed; mend them first.")
            : trees.Count > 0 ? trees : throw new BadInputException($"{place}: no usable trees.");
    }

    /// <summary>A pipe has no length, and is taken to hold dependencies.</summary>
    private static bool IsOtherFile(string path) =>
        File.Exists(path) && new FileInfo(path).Length > 0 && !ConlluReader.Looks(path);
}
