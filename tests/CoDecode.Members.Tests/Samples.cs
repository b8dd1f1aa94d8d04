using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Members.Tests;

/// <summary>The bundled sample treebanks, and models of them that the tests share.</summary>
internal static class Samples
{
    private static readonly Lazy<Model> LazyDeep = new(() => SpanTrainer.TrainSmall([.. Read("deep.mrg").SkipLast(20)], "deep"));

    public static IReadOnlyList<Tree> Deep { get; } = Read("deep.mrg");

    public static IReadOnlyList<Tree> Flat { get; } = Read("flat.mrg");

    /// <summary>Trained on all but the last 20 trees.</summary>
    public static Model DeepModel => LazyDeep.Value;

    public static TrainingOptions Tiny { get; } =
        new("tiny") { Shape = new NetworkShape(16, 16, 2, 16), Epochs = 3, Threads = 1 };

    public static ScoredTree[] Parse(Model model, IReadOnlyList<Sentence> sentences) =>
        [.. new MemberDecoder(model.Member, [], new ConsensusOptions()).DecodeAlone(sentences).Select(parse => parse.Trees[0])];

    public static double F1(Model model, IReadOnlyList<Tree> gold) => F1(gold, Parse(model, Batches.SentencesOf(gold)));

    public static double F1(IEnumerable<Tree> gold, IEnumerable<ScoredTree> parses) =>
        gold.Zip(parses, (tree, parse) => BracketCounts.Of(tree, parse.Tree)).Aggregate((a, b) => a + b).F1;

    public static SpanModel Inside(Model model) => ((SpanMember)model.Member).Model;

    private static List<Tree> Read(string name) =>
        [.. TreebankReader.Read(
            [Path.Combine(TestFiles.RepositoryRoot, "src", "CoDecode.Cli", "Samples", name)], new TreebankOptions())];
}
