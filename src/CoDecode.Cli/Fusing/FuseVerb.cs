using System.CommandLine;
using CoDecode.Cli.Parsing.Output;
using CoDecode.Cli.Scoring;
using CoDecode.Reranking.Fusion;
using CoDecode.Reranking.Lists;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Cli.Fusing;

internal sealed class FuseVerb : Command
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "N-best lists or trees of the same sentences, the best parser's first. None, or -, is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> _gold = new("--gold")
    {
        Description = "Gold trees of the same sentences. Tune the settings that are not given, and print flags instead of trees.",
        HelpName = "GOLD",
    };

    private readonly Option<string?> _parameters = new("--params")
    {
        Description = "The EVALB parameter file to tune by.",
        HelpName = "FILE.prm",
    };

    private readonly Option<int> _threads = CommonOptions.Threads();
    private readonly ListFlags _lists = new();
    private readonly FusionFlags _fusion = new();

    public FuseVerb()
        : base("fuse", "Fuse each sentence's n-best trees, or several parsers' trees, into one tree.")
    {
        _threads.Description = "Threads to tune on.";
        Arguments.Add(_files);
        _fusion.AddTo(this);
        _lists.AddTo(this);
        Array.ForEach<Option>([_gold, _parameters, _threads], Options.Add);
        SetAction(Run);
    }

    private static WeightedList[] Weigh(ListEntry[] entries, double[] weights) =>
        [.. weights.Select((weight, file) => new WeightedList(entries[file].Trees, weight))];

    private static bool LacksConfidences(ListEntry entry) => entry.Trees is [{ Confidences: [], Tree.Constituents: not [] }, ..];

    private static void Fuse(IEnumerable<ListEntry[]> sentences, FusionOptions options, double[] weights, bool flushLines)
    {
        var report = new FusionReport();
        var checkConfidences = options.Weighting == Weighting.Confidence;
        using var output = PipeOutput.Open();
        output.AutoFlush = flushLines;
        foreach (var entries in sentences)
        {
            if (checkConfidences && Array.Find(entries, LacksConfidences) is { } bare)
            {
                Terminal.Note($"warning: {bare.File} has no confidences, so its scores vote; 'parse --output json' writes them");
                checkConfidences = false;
            }

            if (entries.Any(entry => entry.Trees.Count > 0))
            {
                var lists = Weigh(entries, weights);
                var tree = Fuser.Fuse(lists, options).Tree;
                report.Add(tree, lists);
                output.WriteLine(BracketWriter.Write(tree, features: true));
            }
            else if (entries.All(entry => entry.IsBlank))
            {
                output.WriteLine();
            }
            else
            {
                report.AddFailure();
                output.WriteLine(ListWriter.Failure(entries));
            }
        }

        output.Flush();
        report.Print();
    }

    private int Run(ParseResult parsed)
    {
        var files = parsed.GetValue(_files) is [_, ..] named ? named : [TextInput.StandardInput];
        var (gold, parameters) = (parsed.GetValue(_gold), parsed.GetValue(_parameters));
        ScoringVerbs.RejectOptions(files);
        if (files.Append(gold).Append(parameters).Count(TextInput.StandardInput.Equals) > 1)
        {
            throw new UsageException("Only one file can be standard input.");
        }

        if (gold is null && parameters is not null)
        {
            throw new UsageException("--params needs --gold.");
        }

        var (options, weights) = (_fusion.Read(parsed), _fusion.Weights(parsed, files.Length));
        var sources = files.Select(file => (TextInput.NameOf(file), _lists.Open(parsed, file))).ToList();
        var reader = new AlignedLists();
        try
        {
            if (gold is null)
            {
                Fuse(reader.Read(sources), options, weights, flushLines: !files.All(File.Exists));
            }
            else
            {
                Tune(parsed, new GoldSentences(gold, _lists.Encoding(parsed)).Pair(reader, sources), weights);
            }
        }
        catch (IOException error) when (PipeOutput.ReaderHasGone(error))
        {
            // As with 'codecode fuse | head': nobody wants the rest.
        }

        return reader.HadFaults ? ExitStatus.Failed : ExitStatus.Success;
    }

    private void Tune(ParseResult parsed, IEnumerable<(Bracketing Gold, ListEntry[] Entries)> pairs, double[] weights)
    {
        var parameters = parsed.GetValue(_parameters) is { } path
            ? EvalParameters.Read(path, _lists.Encoding(parsed), Terminal.Note)
            : EvalParameters.Default;
        var sentences = pairs.ToList();
        var lists = sentences.ConvertAll(sentence => Weigh(sentence.Entries, weights));
        var tuned = FusionTuner.Tune(
            lists, sentences.ConvertAll(sentence => sentence.Gold), parameters, _fusion.Given(parsed), parsed.GetValue(_threads));
        var report = new FusionReport();
        foreach (var voters in lists)
        {
            if (voters.Any(list => list.Trees.Count > 0))
            {
                report.Add(Fuser.Fuse(voters, tuned.Options).Tree, voters);
            }
            else
            {
                report.AddFailure();
            }
        }

        report.Print();
        var gain = tuned.F1 - tuned.FirstTreeF1;
        Terminal.Note($"F1 of the first trees {tuned.FirstTreeF1:F2}, fused {tuned.F1:F2} ({gain:+0.00;-0.00})");
        using var output = Terminal.OpenOutput();
        output.WriteLine(FusionFlags.Spell(tuned.Options, weights));
    }
}
