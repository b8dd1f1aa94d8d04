using CoDecode.Decoding;
using CoDecode.Members.Grammars;
using CoDecode.Members.Latent;
using CoDecode.Members.Latent.Training;
using CoDecode.Members.Latent.Words;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests.Latent;

/// <summary>A treebank with an untrained tagger, which is all that the tests of a grammar's arithmetic need.</summary>
internal sealed class Toy(IReadOnlyList<Tree> trees)
{
    /// <summary>It has attachment ambiguity, a unary cycle, a chain, a flat phrase, and roots without a phrase.</summary>
    public static Toy Ambiguous { get; } = Of(
        "(ROOT (S (NP (N owls)) (VP (V hunt) (NP (NP (N voles)) (PP (P in) (NP (N fields)))))))",
        "(ROOT (S (NP (N owls)) (VP (V hunt) (NP (N voles)) (PP (P in) (NP (N woods))))))",
        "(ROOT (S (NP (NP (N voles))) (VP (V hide))))",
        "(ROOT (S (VP (V hunt) (NP (N field) (N voles)))))",
        "(ROOT (NP (N owls)) (VP (V hunt)) (PP (P in) (NP (N hunt))))",
        "(ROOT (N owls))");

    public LabelSet Labels { get; } = ChainIndex.Learn(trees);

    public WordTagger Tagger { get; } = new(new(16, 16, 1, 16), new FeatureCounts(trees).ToLexicon([]), TagSet.Learn(trees));

    public static Toy Of(params string[] trees) => new([.. trees.Select(TreebankReader.Parse)]);

    public LexiconBuilder Words(LatentOptions options) => new(trees, Tagger, options, Samples.Tiny);

    public BinaryTreebank Binarise() => new(trees, trees, Labels, Words(new()));

    public LatentGrammar Learn(LatentOptions options) => LatentTrainer.Learn(trees, trees, Labels, Tagger, Samples.Tiny, options);

    /// <summary>
    /// Each word is followed by its possible tags, as in <c>hunt/V/N</c>. Each is a tenth as likely as the one before.
    /// </summary>
    public TaggedSentence Tag(string sentence)
    {
        var words = sentence.Split(' ').Select(word => word.Split('/')).ToArray();
        var width = Tagger.Tags.Count + Tagger.Features.Count;
        var probabilities = new float[words.Length * width];
        foreach (var (position, word) in words.Index())
        {
            foreach (var (rank, tag) in word.Skip(1).Index())
            {
                probabilities[(position * width) + Tagger.Set.Find(tag)] = MathF.Pow(0.1f, rank);
            }
        }

        return new TaggedSentence([.. words.Select(word => new Token(word[0], word[1]))], probabilities, Tagger.Tags.Count);
    }

    public GrammarPass? Parse(IGrammarParser parser, TaggedSentence sentence, int attempt = 0, float beam = 1000)
    {
        var graph = new Hypergraph();
        graph.Reset(sentence.Tokens.Length);
        parser.Parse(sentence, null, attempt, graph);
        return new ForestBuilder(Labels).Build(graph, beam, null);
    }
}
