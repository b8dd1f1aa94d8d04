using CoDecode.Decoding;
using CoDecode.Members.Collins;
using CoDecode.Members.Grammars;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Members.Tests.Collins;

/// <summary>A Collins grammar whose pruning a test chooses.</summary>
internal sealed class TrainedGrammar
{
    private static readonly Lazy<TrainedGrammar> LazyDeep = new(() => new TrainedGrammar([.. Samples.Deep.SkipLast(20)]));

    public TrainedGrammar(IReadOnlyList<Tree> trees)
    {
        Training = new GrammarTraining(trees, [], Samples.Tiny);
        Grammar = CollinsTrainer.Estimate(Training, HeadRules.Builtin("penn"));
    }

    /// <summary>Trained on all but the last 20 trees.</summary>
    public static TrainedGrammar Deep => LazyDeep.Value;

    public static Pruning Exhaustive { get; } = new(float.PositiveInfinity, float.PositiveInfinity, int.MaxValue, 0);

    public GrammarTraining Training { get; }

    public CollinsGrammar Grammar { get; }

    public static Tree[] Read(params string[] trees) =>
        [.. trees.Select(tree => TreebankReader.Parse(tree))];

    public IReadOnlyList<ScoredTree> Parse(Sentence sentence, Func<int, int, Pruning>? pruning = null)
    {
        IGrammar grammar = pruning is null ? Grammar : new Pruned(this, pruning);
        var member = new GrammarMember(MemberHeader.None, Training.Labels, Training.Tagger, grammar);
        return new MemberDecoder(member, [], new()).DecodeAlone([sentence])[0].Trees;
    }

    private sealed class Pruned(TrainedGrammar trained, Func<int, int, Pruning> pruning) : IGrammar
    {
        public string Kind => trained.Grammar.Kind;

        public float Beam => 30;

        public int Attempts => trained.Grammar.Attempts;

        public IGrammarParser CreateParser() => new CollinsParser(trained.Grammar.Model, trained.Training.Labels, pruning);

        public void Write(PayloadWriter writer) => trained.Grammar.Write(writer);

        public IEnumerable<(string Name, string Value)> Describe() => trained.Grammar.Describe();
    }
}
