using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Collins;

/// <summary>A nonterminal. A label has one for base phrases, which a word heads, and one for the others.</summary>
/// <param name="Label">What it prints, or <see cref="Hypergraph.None"/> for the root and for words.</param>
/// <param name="Category">What a frame calls it.</param>
internal readonly record struct Symbol(int Label, int Category);

/// <summary>Numbers all that the model generates. The symbols are the main tags, then the root, then the phrases.</summary>
internal sealed class Inventory(Symbol[] symbols, RefinedTags tags, int[] verbs, string[] words, Frames frames)
{
    public const int UnknownWord = 0;

    private readonly Dictionary<string, int> _wordIds = words.Index().ToDictionary(word => word.Item, word => word.Index + 1);
    private readonly Dictionary<int, int> _symbolsByCategory = symbols.CountBy(symbol => symbol.Category).ToDictionary();

    public Symbol[] Symbols => symbols;

    public RefinedTags Tags => tags;

    public Frames Frames => frames;

    public int Root => tags.MainTags;

    /// <summary>The unknown word included.</summary>
    public int Words => words.Length + 1;

    /// <summary>The outcome that ends a side. Those below it are symbols, each as an adjunct and as a complement.</summary>
    public int Stop => 2 * symbols.Length;

    public static int Modifier(int symbol, bool isComplement) => (2 * symbol) + (isComplement ? 1 : 0);

    public static string Normalise(string word) => Escaping.Unescape(word).ToLowerInvariant();

    public static Inventory Read(PayloadReader reader, LabelSet labels, WordTagger tagger)
    {
        var symbols = reader.Array<Symbol>().ToArray();
        PayloadReader.Require(
            symbols.Length > tagger.Tags.Count && symbols.Length < Keys.FieldValues && symbols.Index().All(symbol =>
                symbol.Index <= tagger.Tags.Count
                    ? symbol.Item.Label == Hypergraph.None
                    : (uint)symbol.Item.Label < labels.Names.Count),
            "a symbol has no label");
        var (tags, verbs, words) = (RefinedTags.Read(reader, tagger), reader.Array<int>().ToArray(), reader.List(reader.Text));
        PayloadReader.Require(words.Distinct().Count() == words.Length, "a word is listed twice");
        return new Inventory(symbols, tags, verbs, words, Frames.Read(reader));
    }

    public void Write(PayloadWriter writer)
    {
        writer.Array<Symbol>(symbols);
        tags.Write(writer);
        writer.Array<int>(verbs);
        writer.List(words, writer.Text);
        frames.Write(writer);
    }

    public int WordOf(string word) => _wordIds.GetValueOrDefault(Normalise(word), UnknownWord);

    public State StateOfWord(int tag) => new(Phase.Complete, tags.MainOf(tag), tag, verbs.Contains(tags.MainOf(tag)));

    /// <summary>The state after a modifier. A complement must be one that the frame asks for.</summary>
    public State Attach(in State state, in State modifier, bool isComplement) => state with
    {
        HasVerb = state.HasVerb || modifier.HasVerb,
        Frame = isComplement ? frames.Without(state.Frame, symbols[modifier.Symbol].Category) : state.Frame,
        Previous = modifier.Symbol,
        VerbBetween = state.VerbBetween || modifier.HasVerb,
    };

    /// <summary>
    /// How many outcomes a frame allows: any adjunct, and either its complements or, when it is empty, the stop.
    /// </summary>
    public int ChoicesUnder(int frame)
    {
        var categories = frames.CategoriesOf(frame);
        var choices = symbols.Length + (categories.IsEmpty ? 1 : 0);
        for (var i = 0; i < categories.Length; i++)
        {
            choices += i > 0 && categories[i] == categories[i - 1] ? 0 : _symbolsByCategory.GetValueOrDefault(categories[i]);
        }

        return choices;
    }
}
