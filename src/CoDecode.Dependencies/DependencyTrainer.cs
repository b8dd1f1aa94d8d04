using CoDecode.Decoding;
using CoDecode.Dependencies.Simplification;
using CoDecode.Dependencies.Transitions;
using CoDecode.Learning;
using CoDecode.Members;
using CoDecode.Members.Tagging;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Dependencies;

/// <summary>Trains dependency models. The result depends on the seed, never on the threads.</summary>
public static class DependencyTrainer
{
    private const int EnsembleTaggers = 4;

    private static readonly (Learner Learner, bool Backward)[] Ensemble =
    [
        (Learner.MaxEnt, false), (Learner.MaxEnt, true), (Learner.MaxMargin, false), (Learner.MaxMargin, true),
        (Learner.MaxEnt, true), (Learner.MaxEnt, false),
    ];

    /// <summary>The summary's score is the LAS on <paramref name="dev"/> from words alone. That set may be empty.</summary>
    /// <exception cref="ArgumentException">There is no tree, or a tree has no words or no arcs.</exception>
    /// <exception cref="BadInputException">A word list is malformed.</exception>
    public static Model Train(IReadOnlyList<Tree> trees, IReadOnlyList<Tree> dev, TrainingOptions options, DependencyOptions kind)
    {
        if (trees.Count == 0 || trees.Concat(dev).Any(tree => tree.Arcs is not { Count: > 0 }))
        {
            throw new ArgumentException("Training needs dependency trees with words.", nameof(trees));
        }

        DependencyKind.Register();
        var simplifier =
            Simplifier.Load(kind.Lists?.Groups, kind.Lists?.Expressions, kind.Lists?.Encoding).Learn(trees, options.Note);
        Tree[] simple = [.. trees.Select(simplifier.Simplify)];
        var taggers = new TaggerTrainer(simple, options.Seed, options.Threads);
        options.Note("Training the tagger.");
        var tagger = taggers.Train();
        WordTagger[] others =
        [
            .. Enumerable.Range(1, kind.Ensemble ? EnsembleTaggers - 1 : 0)
                .Select(offset => new TaggerTrainer(simple, options.Seed + offset, options.Threads).Train()),
        ];
        options.Note($"Tagging the treebank in {TaggerTrainer.Folds} folds.");
        TrainingTree[] examples =
        [
            .. simple.Zip(
                taggers.Jackknife(), (tree, tags) => new TrainingTree(tree.Tokens, tags, PseudoProjective.Encode(tree.Arcs!))),
        ];
        var labels = ArcLabels.Learn(examples.Select(tree => tree.Arcs));
        var parsers = TrainParsers(examples, labels, kind.Ensemble ? Ensemble : [(kind.Learner, kind.Backward)], options);

        DependencyMember Member(MemberHeader header) =>
            new(header, simplifier, tagger, labels, parsers) { OtherTaggers = others };
        var sentences = Batches.SentencesOf(dev);
        ScoredTree[] Parse(Calibration calibration) =>
            Batches.ParseAlone(Member(MemberHeader.None with { Calibration = calibration }), sentences, options.Threads);
        var parses = Array.Empty<ScoredTree>();
        var fitted = Calibrator.Fit(dev, Calibration.None, calibration => parses = Parse(calibration));
        var counts = dev.Zip(parses, (gold, parse) => AttachmentCounts.Of(gold, parse.Tree))
            .Aggregate(default(AttachmentCounts), (sum, sentence) => sum + sentence);
        var header = new MemberHeader(options.Name, "", TrainingSketch.Of(Batches.SentencesOf(trees)), fitted);
        return ModelFile.Create(
            Member(header),
            new TrainingSummary(
                trees.Count, trees.Sum(tree => tree.Tokens.Count), options.Seed, 0, 0, dev.Count, (float)counts.Las),
            TokenizerStyle.Learn(trees));
    }

    /// <summary>
    /// A parser's random numbers depend on its learner and direction, so it is the same alone and in an ensemble.
    /// </summary>
    internal static LrParser[] TrainParsers(
        TrainingTree[] trees, ArcLabels labels, (Learner Learner, bool Backward)[] wanted, TrainingOptions options)
    {
        options.Note($"Training {string.Join(", ", wanted.Select(parser => LrParser.NameOf(parser.Learner, parser.Backward)))}.");
        var parsers = new LrParser[wanted.Length];
        Parallel.For(0, parsers.Length, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, index =>
        {
            var (learner, backward) = wanted[index];
            var repeats = wanted.AsSpan(0, index).Count(wanted[index]);
            var random = new SeededRandom((ulong)(options.Seed + repeats)).Fork((long)learner).Fork(backward ? 1 : 0);
            parsers[index] = new ParserTrainer(trees, labels, backward).Train(learner, options.Epochs, random);
        });
        return parsers;
    }
}
