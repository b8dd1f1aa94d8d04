using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;

namespace CoDecode.Members.Latent.Words;

/// <summary>One of the tagger's tags, and how often the symbol occurs in the treebank.</summary>
internal readonly record struct Preterminal(int Tag, int Count);

/// <summary>A form under a preterminal with a morphology, and how often the treebank has it.</summary>
internal readonly record struct Entry(int Preterminal, int Morphology, int Count);

/// <summary>A preterminal's probability in the external lexicon.</summary>
internal readonly record struct Analysis(int Preterminal, float Probability);

/// <summary>The words and classes of words that all grammars of a member share. Each grammar has a row for each entry.</summary>
/// <param name="Kind">What the preterminals are.</param>
/// <param name="RareWords">Where the probabilities of a word's tags come from.</param>
/// <param name="Preterminals">Ordered by tag.</param>
/// <param name="Morphologies">Each lists some of the tagger's features.</param>
/// <param name="Seen">The treebank's words and the <see cref="WordClasses"/>.</param>
/// <param name="External">Empty unless the lexicon is extended.</param>
internal sealed record LatentLexicon(
    Preterminals Kind,
    RareWords RareWords,
    Preterminal[] Preterminals,
    int[][] Morphologies,
    FormIndex<Entry> Seen,
    FormIndex<Analysis> External)
{
    /// <summary>A word that the treebank has less often is rare: K in Eq. 1 of Szántó and Farkas.</summary>
    public const int CommonCount = 10;

    public required WordTagger Tagger { get; init; }

    public Entry[] Entries => Seen.Values;

    public static LatentLexicon Read(PayloadReader reader, Backbone backbone, WordTagger tagger)
    {
        var (kind, rareWords) = ((Preterminals)reader.Int(), (RareWords)reader.Int());
        var preterminals = reader.Array<Preterminal>().ToArray();
        var morphologies = reader.List(() => reader.Array<int>().ToArray());
        var (seen, external) = (FormIndex<Entry>.Read(reader), FormIndex<Analysis>.Read(reader));
        PayloadReader.Require(Enum.IsDefined(kind) && Enum.IsDefined(rareWords), "its lexicon is of an unknown kind");
        PayloadReader.Require(
            preterminals.Length == backbone.Symbols - backbone.Phrases
                && Array.TrueForAll(preterminals, symbol => (uint)symbol.Tag < tagger.Tags.Count && symbol.Count > 0)
                && morphologies.All(features => features.All(feature => (uint)feature < tagger.Features.Count)),
            "a preterminal is impossible");
        PayloadReader.Require(
            Array.TrueForAll(seen.Values, entry =>
                (uint)entry.Preterminal < preterminals.Length && (uint)entry.Morphology < morphologies.Length && entry.Count >= 0)
                && Array.TrueForAll(external.Values, analysis =>
                    (uint)analysis.Preterminal < preterminals.Length && analysis.Probability is >= 0 and <= 1),
            "an entry of its lexicon is impossible");
        return new LatentLexicon(kind, rareWords, preterminals, morphologies, seen, external) { Tagger = tagger };
    }

    /// <summary>Case is folded where the tagger, which sees it, chooses the tags.</summary>
    public static string FormOf(string word, RareWords rareWords) =>
        rareWords == RareWords.Replace ? word.ToLowerInvariant() : word;

    public void Write(PayloadWriter writer)
    {
        writer.Int((int)Kind);
        writer.Int((int)RareWords);
        writer.Array<Preterminal>(Preterminals);
        writer.List(Morphologies, features => writer.Array<int>(features));
        Seen.Write(writer);
        External.Write(writer);
    }

    public int[] EntrySymbols(Backbone backbone) => Array.ConvertAll(Entries, entry => backbone.Phrases + entry.Preterminal);

    public IEnumerable<(string Name, string Value)> Describe() =>
    [
        ("preterminals", $"{Preterminals.Length:N0} {(Kind == Latent.Preterminals.Main ? "main" : "full")} tags"),
        ("rare words", RareWords == RareWords.Replace ? "replace" : $"extendlex, with {External.Count:N0} external words"),
    ];
}
