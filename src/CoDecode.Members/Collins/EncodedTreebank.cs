using CoDecode.Decoding;
using CoDecode.Members.Grammars;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Members.Collins;

/// <summary>A treebank's headed trees as derivations, and the inventory that numbers their parts.</summary>
internal sealed class EncodedTreebank
{
    /// <summary>Rarer words are all the unknown word.</summary>
    private const int MinWordCount = 2;

    private readonly List<Symbol> _symbols;
    private readonly Dictionary<(int Label, bool IsBase), int> _symbolIds = [];
    private readonly Dictionary<string, int> _labels;
    private readonly int _root;

    public EncodedTreebank(GrammarTraining training, HeadRules rules)
    {
        HeadedTree[] trees = [.. training.TreesAsRead.Select(rules.Analyse)];
        _root = training.Tagger.Tags.Count;
        _symbols = [.. Enumerable.Range(0, _root + 1).Select(symbol => new Symbol(Hypergraph.None, symbol))];
        _labels = training.Labels.Names.Index().ToDictionary(label => label.Item, label => label.Index);
        DerivationNode[][] phrases = [.. trees.Zip(training.Trees, Encode)];
        var (tags, tagOf) = RefinedTags.Learn(trees.SelectMany(Places), training.Tagger);
        string[] words =
        [
            .. trees.SelectMany(tree => tree.Tree.Tokens).CountBy(token => Inventory.Normalise(token.Word))
                .Where(word => word.Value >= MinWordCount).Select(word => word.Key).Order(StringComparer.Ordinal),
        ];
        int[] verbs = [.. training.Tagger.Tags.Where(rules.IsVerb).Select(training.Tagger.Set.Find)];
        Inventory = new Inventory([.. _symbols], tags, verbs, words, new Frames());
        Derivations =
        [
            .. training.TreesAsRead.Zip(phrases, (tree, nodes) => new Derivation(
                [.. tree.Tokens.Select(token => Inventory.WordOf(token.Word))], [.. tree.Tokens.Select(tagOf)], nodes)),
        ];
        foreach (var derivation in Derivations)
        {
            foreach (var phrase in derivation.Phrases)
            {
                Inventory.Frames.Add(derivation.Complements(phrase, Phase.Right, Inventory));
                Inventory.Frames.Add(derivation.Complements(phrase, Phase.Left, Inventory));
            }
        }

        if (Math.Max(_symbols.Count * State.Phases, Math.Max(tags.Count, Inventory.Frames.Count)) >= Keys.FieldValues)
        {
            throw new BadInputException(
                $"The treebank is too varied for a Collins model: it has {_symbols.Count:N0} symbols, {tags.Count:N0} tags and "
                + $"{Inventory.Frames.Count:N0} frames.");
        }
    }

    public Inventory Inventory { get; }

    public Derivation[] Derivations { get; }

    private static string LabelOf(HeadedTree tree, int phrase) =>
        phrase == 0 ? Tree.RootLabel : tree.Tree.Constituents[phrase - 1].Label;

    /// <summary>Each word with the labels of the largest phrase that it heads and of the phrase that this modifies.</summary>
    private static IEnumerable<(Token, string)> Places(HeadedTree tree) =>
        from phrase in tree.Phrases.Index()
        from child in phrase.Item.Children.Where((_, index) => index != phrase.Item.HeadChild || phrase.Index == 0)
        select (
            tree.Tree.Tokens[child.IsWord ? child.Index : tree.Phrases[child.Index].HeadWord],
            $"{LabelOf(tree, phrase.Index)} {(child.IsWord ? "" : LabelOf(tree, child.Index))}");

    /// <summary>Pre-order reversed puts children before their parents.</summary>
    private DerivationNode[] Encode(HeadedTree tree, Tree printed)
    {
        var last = printed.Tokens.Count + tree.Phrases.Count - 1;
        return
        [
            .. tree.Phrases.Select((phrase, index) => new DerivationNode(
                index == 0 ? _root : SymbolOf(printed.Constituents[index - 1].Label, phrase),
                phrase.HeadChild,
                [.. phrase.Children.Select((child, at) =>
                    (child.IsWord ? child.Index : last - child.Index, IsInFrame(phrase, at)))]))
                .Reverse(),
        ];
    }

    private static bool IsInFrame(HeadedPhrase phrase, int child) =>
        child != phrase.HeadChild && phrase.Children[child].IsComplement
        && phrase.Children[child < phrase.HeadChild ? child..phrase.HeadChild : (phrase.HeadChild + 1)..(child + 1)]
            .Count(nearer => nearer.IsComplement) <= Frames.MaxSize;

    private int SymbolOf(string label, HeadedPhrase phrase)
    {
        var key = (_labels[label], phrase.Children[phrase.HeadChild].IsWord);
        if (_symbolIds.TryAdd(key, _symbols.Count))
        {
            _symbols.Add(new Symbol(_labels[label], _root + 1 + _labels[label]));
        }

        return _symbolIds[key];
    }
}
