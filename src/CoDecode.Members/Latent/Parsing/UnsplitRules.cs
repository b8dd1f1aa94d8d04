namespace CoDecode.Members.Latent.Parsing;

/// <summary>
/// The rules of the unsplit grammar with their probabilities, listed for each symbol. A binary rule is lexical if a child is a
/// preterminal, so that it has one split point, and else phrasal.
/// </summary>
internal sealed class UnsplitRules
{
    public UnsplitRules(RuleTable table)
    {
        Backbone = table.Backbone;
        var phrases = Backbone.Phrases;
        Weighted[] all =
        [
            .. Backbone.Rules.Select((rule, id) =>
                new Weighted(id, rule.Parent, rule.Left, rule.Right, Backbone.IsIdentity(id) ? 1 : table.Row(id, 0)[0])),
        ];
        Weighted[][] Group(Weighted[] rules, Func<Weighted, int> key)
        {
            var groups = new List<Weighted>?[Backbone.Symbols];
            Array.ForEach(rules, rule => (groups[key(rule)] ??= []).Add(rule));
            return Array.ConvertAll(groups, group => group?.ToArray() ?? []);
        }

        var unary = Array.FindAll(all, rule => rule.Right == Backbone.None);
        var phrasal = Array.FindAll(all, rule => rule.Right != Backbone.None && Math.Max(rule.Left, rule.Right) < phrases);
        var lexical = Array.FindAll(all, rule => rule.Right != Backbone.None && Math.Max(rule.Left, rule.Right) >= phrases);
        (UnaryByChild, UnaryByParent) = (Group(unary, rule => rule.Left), Group(unary, rule => rule.Parent));
        (PhrasalByParent, LexicalByParent) = (Group(phrasal, rule => rule.Parent), Group(lexical, rule => rule.Parent));
        ByFirstTag = Group(Array.FindAll(lexical, rule => rule.Left >= phrases), rule => rule.Left);
        ByLastTag = Group(Array.FindAll(lexical, rule => rule.Left < phrases), rule => rule.Right);
        RightSymbols = phrasal.Length == 0 ? 1 : phrasal.Max(rule => rule.Right) + 1;
    }

    public Backbone Backbone { get; }

    /// <summary>No later symbol is a phrasal rule's right child. That spares the unfinished phrases.</summary>
    public int RightSymbols { get; }

    public Weighted[][] PhrasalByParent { get; }

    public Weighted[][] LexicalByParent { get; }

    /// <summary>With <see cref="ByLastTag"/> it lists each lexical rule once.</summary>
    public Weighted[][] ByFirstTag { get; }

    public Weighted[][] ByLastTag { get; }

    public Weighted[][] UnaryByChild { get; }

    public Weighted[][] UnaryByParent { get; }

    internal readonly record struct Weighted(int Id, int Parent, int Left, int Right, float Weight);
}
