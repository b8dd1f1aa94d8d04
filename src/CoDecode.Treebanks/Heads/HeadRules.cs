namespace CoDecode.Treebanks.Heads;

/// <summary>Finds heads and complements by a file of rules. Heads that the treebank marks come before any rule.</summary>
public sealed class HeadRules
{
    /// <summary>The share of a treebank's phrases, and of its tags, that built-in rules must know to be chosen.</summary>
    private const double LeastFit = 0.85;

    private const int SampledTrees = 2000;

    private HeadRules(string text, string sourceName) =>
        (Text, Finder) = (text, new HeadFinder(RuleFile.Parse(text, sourceName)));

    public static IReadOnlyList<string> BuiltinNames { get; } = ["penn", "chinese", "greynir", "icepahc"];

    /// <summary>The rules as a file, from which <see cref="Parse"/> makes the same rules.</summary>
    public string Text { get; }

    internal HeadFinder Finder { get; }

    public static HeadRules Builtin(string name)
    {
        using var reader = new StreamReader(typeof(HeadRules).Assembly.GetManifestResourceStream($"{name}.heads")
            ?? throw new ArgumentException($"There are no built-in head rules named '{name}'.", nameof(name)));
        return Parse(reader.ReadToEnd().ReplaceLineEndings("\n"), name);
    }

    /// <exception cref="BadInputException">The file is missing or malformed.</exception>
    public static HeadRules Load(string path, System.Text.Encoding? encoding = null)
    {
        using var reader = TextInput.Open(path, encoding, note: null);
        var text = new char[RuleFile.MaxLength + 1];
        return Parse(new string(text, 0, reader.ReadBlock(text)).ReplaceLineEndings("\n"), TextInput.NameOf(path));
    }

    /// <exception cref="BadInputException">The text is malformed.</exception>
    public static HeadRules Parse(string text, string sourceName) => new(text, sourceName);

    /// <summary>Learns rules from the heads that the trees mark, and from statistics where they mark none.</summary>
    public static HeadRules Induce(IReadOnlyList<Tree> trees) => Parse(RuleInducer.Write(trees), "the induced head rules");

    /// <summary>The built-in rules that know the trees' labels and tags, or else induced ones.</summary>
    public static HeadRules Choose(IReadOnlyList<Tree> trees, Action<string> note)
    {
        var every = Math.Max(1, trees.Count / SampledTrees);
        LocalTree[] sample = [.. trees.Where((_, i) => i % every == 0).SelectMany(tree => LocalTree.AllOf(tree).Skip(1))];
        Symbol[] parents = [.. sample.Select(phrase => phrase.Parent)];
        Symbol[] tags = [.. sample.SelectMany(phrase => phrase.Labels.Where((_, i) => phrase.Children[i].IsWord))];
        var (name, rules, fit) = BuiltinNames
            .Select(name => (Name: name, Rules: Builtin(name)))
            .Select(each => (each.Name, each.Rules, Fit: Math.Min(
                Share(parents, each.Rules.Finder.Knows), Share(tags, tag => each.Rules.Finder.UposOf(tag) is not null))))
            .MaxBy(each => each.Fit);
        var source = fit >= LeastFit ? $"the built-in rules '{name}'" : "rules induced from the trees";
        note($"heads: {(sample.Any(phrase => phrase.Marked >= 0) ? "as marked in the treebank, else " : "")}by {source}");
        return fit >= LeastFit ? rules : Induce(trees);
    }

    public bool IsVerb(string tag) => Finder.IsVerb(Symbol.Of(tag));

    public bool IsPunctuation(string tag) => Finder.IsPunctuation(Symbol.Of(tag));

    public bool IsConjunction(string labelOrTag) => Finder.IsConjunction(Symbol.Of(labelOrTag));

    /// <summary>The head's place among a phrase's children, which are given as labels and tags.</summary>
    public int HeadOf(string parent, string[] children)
    {
        var labels = Array.ConvertAll(children, Symbol.Of);
        return Finder.HeadOf(new LocalTree(Symbol.Of(parent), labels, [], Array.FindIndex(labels, label => label.IsMarkedHead)));
    }

    /// <summary>Finds the head and the complements of every phrase. Function tags should still be on the labels.</summary>
    public HeadedTree Analyse(Tree tree) => Analyse(tree, LocalTree.AllOf(tree));

    internal HeadedTree Analyse(Tree tree, LocalTree[] locals)
    {
        var phrases = new HeadedPhrase[locals.Length];
        var headed = new HeadedTree(tree, phrases);
        for (var i = locals.Length - 1; i >= 0; i--)
        {
            var local = locals[i];
            var head = Finder.HeadOf(local);
            var conjunction = head < 0 ? -1 : Finder.LastConjunction(local, head);
            HeadedChild[] children = [.. local.Children.Select((child, place) => child with
            {
                IsComplement = Finder.IsComplement(local, head, place) && !Finder.IsConjunct(local, head, place, conjunction),
            })];
            phrases[i] = new HeadedPhrase(head < 0 ? -1 : headed.HeadWordOf(children[head]), head, children);
        }

        return headed;
    }

    private static double Share(Symbol[] symbols, Func<Symbol, bool> isKnown) =>
        symbols.GroupBy(symbol => symbol.Text).Where(same => isKnown(same.First())).Sum(same => same.Count())
        / Math.Max(1.0, symbols.Length);
}
