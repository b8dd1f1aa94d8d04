using CoDecode.Reranking.Clusters;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Features;

/// <summary>What is predicted about a sentence apart from its list.</summary>
/// <param name="Tagged">Each word's morphology, if those features are in use.</param>
/// <param name="Arcs">A dependency parse, if those features are in use.</param>
internal sealed record Annotation(IReadOnlyList<Token>? Tagged, IReadOnlyList<Arc>? Arcs)
{
    /// <summary>Null for training sentences, which the network has seen.</summary>
    public SecondOpinion? Opinion { get; init; }
}

/// <summary>A morphological feature: its name, such as <c>Case</c>, and the whole of it, such as <c>Case=nf</c>.</summary>
internal readonly record struct Inflection(Key Name, Key Value);

/// <summary>What all the trees of a list have in common about one word. The default stands for a place off the edge.</summary>
internal readonly record struct WordView(Key Form, Key Cluster, Key Tag, bool IsPunctuation)
{
    public Inflection[]? Inflections { get; init; }

    /// <summary>The place of its head in the dependency parse, or -1 for the root.</summary>
    public int Governor { get; init; }

    public Key Relation { get; init; }
}

/// <summary>The words of a sentence as keys.</summary>
internal sealed class SentenceView
{
    private readonly WordView[] _words;

    /// <summary>The tokens are the first tree's, whose tags are the context for every tree.</summary>
    public SentenceView(IReadOnlyList<Token> tokens, Annotation annotation, FeatureSet set, HeadCache heads)
    {
        _words = new WordView[tokens.Count + 2];
        for (var word = 0; word < tokens.Count; word++)
        {
            var (form, tag, _) = tokens[word];
            var path = set.Clusters?.PathOf(form);
            _words[word + 1] = new WordView(
                Key.Of(WordClusters.KeyOf(form).ToLowerInvariant()),
                path is null ? Key.None : Key.Of(path.AsSpan(0, Math.Min(path.Length, set.ClusterDepth))),
                Key.Of(tag),
                heads.SymbolOf(tag).IsPunctuation)
            {
                Inflections = annotation.Tagged is { } tagged ? InflectionsOf(tagged[word].Features) : null,
                Governor = (annotation.Arcs?[word].Head ?? 0) - 1,
                Relation = annotation.Arcs is { } arcs ? Key.Of(arcs[word].Relation) : Key.None,
            };
        }
    }

    public int Length => _words.Length - 2;

    /// <summary>From -1 to <see cref="Length"/>.</summary>
    public ref readonly WordView this[int word] => ref _words[word + 1];

    private static Inflection[] InflectionsOf(string features) => Array.ConvertAll(
        features.Split('|', StringSplitOptions.RemoveEmptyEntries),
        feature => new Inflection(Key.Of(feature.Split('=')[0]), Key.Of(feature)));
}
