using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Tagging;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Members.Grammars;

/// <summary>What the training of every kind of grammar starts from, and how it ends.</summary>
internal sealed class GrammarTraining
{
    private readonly Tree[] _dev;

    /// <summary>Trains the tagger. Every tree has a word.</summary>
    public GrammarTraining(IReadOnlyList<Tree> trees, IReadOnlyList<Tree> dev, TrainingOptions options)
    {
        Tree[] AsParsed(IReadOnlyList<Tree> read) => [.. options.KeepFunctionTags ? read : read.Select(FunctionTags.Cut)];
        (Options, TreesAsRead, Trees, _dev) = (options, trees, AsParsed(trees), AsParsed(dev));
        Labels = ChainIndex.Learn(Trees);
        options.Note("Training the tagger.");
        Tagger = new TaggerTrainer(trees, options.Seed, options.Threads).Train();
    }

    public TrainingOptions Options { get; }

    /// <summary>The trees as the member is to print them.</summary>
    public IReadOnlyList<Tree> Trees { get; }

    /// <summary>The same with their function tags.</summary>
    public IReadOnlyList<Tree> TreesAsRead { get; }

    public LabelSet Labels { get; }

    public WordTagger Tagger { get; }

    public bool HasDev => _dev.Length > 0;

    /// <summary>Calibrates the grammar's confidences on the dev set, and stores it.</summary>
    public Model Finish(IGrammar grammar)
    {
        var sentences = Batches.SentencesOf(_dev);
        var recorded = RecordedMember.Of(MemberOf(grammar, MemberHeader.None), sentences, Options.Threads);
        var f1 = F1(_dev, Batches.ParseAlone(recorded, sentences, Options.Threads));
        var calibration = Calibrator.Fit(_dev, recorded, sentences, Options.Threads);
        var header = new MemberHeader(Options.Name, "", TrainingSketch.Of(Batches.SentencesOf(Trees)), calibration);
        var summary = new TrainingSummary(Trees.Count, Trees.Sum(tree => tree.Tokens.Count), Options.Seed, 0, 0, _dev.Length, f1);
        return ModelFile.Create(MemberOf(grammar, header), summary, TokenizerStyle.Learn(TreesAsRead));
    }

    private static float F1(Tree[] gold, ScoredTree[] parses) =>
        (float)DevSet.F1(gold.Zip(parses, (right, parse) => BracketCounts.Of(right, parse.Tree)));

    private GrammarMember MemberOf(IGrammar grammar, MemberHeader header) => new(header, Labels, Tagger, grammar);
}
