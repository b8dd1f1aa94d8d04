using CoDecode.Members.Latent;
using CoDecode.Members.Latent.Words;

namespace CoDecode.Members.Tests.Latent;

/// <summary>Lists every unsplit derivation of a sentence, and sums each one's states in double precision.</summary>
internal sealed class Enumeration(SplitGrammar grammar, WordReadings readings)
{
    private readonly Backbone _backbone = grammar.Rules.Backbone;

    /// <summary>A binary rule's split is where its right child starts, and a unary rule's is 0.</summary>
    public Dictionary<(int Rule, int Start, int Split, int End), double> Posteriors(int words)
    {
        var trees = Upper(0, words).Where(tree => tree.Symbol == Backbone.Root).ToList();
        Assert.IsGreaterThan(3, trees.Count);
        var total = trees.Sum(tree => tree.Inside[0]);
        return trees.SelectMany(tree => tree.Rules, (tree, rule) => (Rule: rule, Share: tree.Inside[0] / total))
            .AggregateBy(use => use.Rule, 0.0, (sum, use) => sum + use.Share).ToDictionary();
    }

    private List<Derivation> Upper(int start, int end) =>
    [
        .. from child in end - start == 1 ? Word(start) : Lower(start, end)
           from rule in _backbone.Rules.Index()
           where rule.Item.IsUnary && rule.Item.Left == child.Symbol
           let inside = _backbone.IsIdentity(rule.Index) ? child.Inside : Apply(rule.Index, child.Inside, [1])
           select new Derivation(rule.Item.Parent, inside, [.. child.Rules, (rule.Index, start, 0, end)]),
    ];

    private IEnumerable<Derivation> Lower(int start, int end) =>
        from split in Enumerable.Range(start + 1, end - start - 1)
        let rights = Upper(split, end)
        from left in Upper(start, split)
        from right in rights
        from rule in _backbone.Rules.Index()
        where (rule.Item.Left, rule.Item.Right) == (left.Symbol, right.Symbol)
        let inside = Apply(rule.Index, left.Inside, right.Inside)
        select new Derivation(rule.Item.Parent, inside, [.. left.Rules, .. right.Rules, (rule.Index, start, split, end)]);

    private IEnumerable<Derivation> Word(int word) =>
        from reading in readings[word].ToArray()
        group reading by _backbone.Phrases + reading.Preterminal into symbol
        let inside = Enumerable.Range(0, grammar.Rules.States[symbol.Key])
            .Select(state => symbol.Sum(reading => (double)reading.Weight * grammar.Entries[reading.Entry][state]))
        select new Derivation(symbol.Key, [.. inside], []);

    private double[] Apply(int rule, double[] left, double[] right) =>
    [
        .. Enumerable.Range(0, grammar.Rules.Blocks[rule].Parents).Select(state => grammar.Rules.Row(rule, state).ToArray()
            .Select((weight, pair) => weight * left[pair / right.Length] * right[pair % right.Length]).Sum()),
    ];

    private sealed record Derivation(int Symbol, double[] Inside, (int Rule, int Start, int Split, int End)[] Rules);
}
