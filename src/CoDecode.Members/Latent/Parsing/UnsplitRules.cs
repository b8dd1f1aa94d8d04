namespace CoDecode.Members.Latent.Parsing;

/// <summary>The rules of the unsplit grammar with their probabilities, listed for each symbol.</summary>
internal sealed class UnsplitRules
{
    public UnsplitRules(RuleTable table)
    {
        Backbone = table.Backbone;
        Weighted[] all =
        [
            .. Backbone.Rules.Select((rule, id) =>
                new Weighted(id, rule.Parent, rule.Left, rule.Right, Backbone.IsIdentity(id) ? 1 : table.Row(id, 0)[0])),
        ];
        Weighted[][] Group(bool unary, Func<Weighted, int> key)
        {
            var groups = all.Where(rule => unary == (rule.Right == Backbone.None)).ToLookup(key);
            return [.. Enumerable.Range(0, Backbone.Symbols).Select(symbol => groups[symbol].ToArray())];
        }

        (BinaryByLeft, BinaryByParent) = (Group(unary: false, rule => rule.Left), Group(unary: false, rule => rule.Parent));
        (UnaryByChild, UnaryByParent) = (Group(unary: true, rule => rule.Left), Group(unary: true, rule => rule.Parent));
    }

    public Backbone Backbone { get; }

    public Weighted[][] BinaryByLeft { get; }

    public Weighted[][] BinaryByParent { get; }

    public Weighted[][] UnaryByChild { get; }

    public Weighted[][] UnaryByParent { get; }

    internal readonly record struct Weighted(int Id, int Parent, int Left, int Right, float Weight);
}
