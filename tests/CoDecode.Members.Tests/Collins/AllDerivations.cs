using CoDecode.Decoding;
using CoDecode.Members.Collins;

namespace CoDecode.Members.Tests.Collins;

/// <summary>
/// Lists every derivation of a tiny sentence top-down, and scores each as training walks it, without the parser.
/// </summary>
internal sealed class AllDerivations(CollinsModel model, LabelSet labels, int[] words, int[] tags)
{
    private readonly Inventory _inventory = model.Inventory;
    private readonly Dictionary<(int, int), List<Node>> _bySpan = [];

    /// <summary>Each derivation's brackets in pre-order, and its log-probability.</summary>
    public IEnumerable<(string Brackets, float Score)> List() =>
        Over(0, words.Length).Where(node => node.Symbol == _inventory.Root && IsWholeChain(node)).Select(Score);

    private (string, float) Score(Node root)
    {
        List<DerivationNode> phrases = [];
        int Number(Node node)
        {
            if (node.Children.Length > 0)
            {
                phrases.Add(new(node.Symbol, node.HeadChild, [.. node.Children.Select(c => (Number(c.Node), c.IsComplement))]));
            }

            return node.Children.Length == 0 ? node.Start : words.Length + phrases.Count - 1;
        }

        Number(root);
        var score = 0f;
        new Derivation(words, tags, [.. phrases]).Walk(model, decision => score += model.LogProbability(decision), _ => { });
        return (string.Join(' ', Brackets(root)), score);
    }

    private IEnumerable<string> Brackets(Node node) => node.Children.SelectMany(child => Brackets(child.Node)).Prepend(
        node.Symbol > _inventory.Root ? $"{labels.Names[_inventory.Symbols[node.Symbol].Label]}:{node.Start}-{node.End}" : "")
        .Where(bracket => bracket.Length > 0);

    private bool IsWholeChain(Node node) => node.Chain.Length == 0 || labels.Chains.Any(chain => chain.SequenceEqual(node.Chain));

    private List<Node> Over(int start, int end)
    {
        if (!_bySpan.TryGetValue((start, end), out var nodes))
        {
            nodes = end - start == 1
                ? [new Node(_inventory.Tags.MainOf(tags[start]), tags[start], start, end, [], 0, [])]
                : [.. Rows(start, end, end - 1).SelectMany(Phrases)];
            for (var i = 0; i < nodes.Count; i++)
            {
                nodes.AddRange(Phrases([(nodes[i], false)]));
            }

            _bySpan[(start, end)] = nodes;
        }

        return nodes;
    }

    private IEnumerable<(Node Node, bool IsComplement)[]> Rows(int start, int end, int lastSplit) => start == end ? [[]] :
        from split in Enumerable.Range(start + 1, lastSplit - start)
        from first in Over(start, split).Where(node => node.Symbol != _inventory.Root && IsWholeChain(node))
        from isComplement in (bool[])[false, true]
        from rest in Rows(split, end, end)
        select rest.Prepend((first, isComplement)).ToArray();

    private IEnumerable<Node> Phrases((Node Node, bool IsComplement)[] row) =>
        from head in Enumerable.Range(0, row.Length)
        where !row[head].IsComplement
        let child = new State(Phase.Complete, row[head].Node.Symbol, row[head].Node.Tag, HasVerb: false)
        from parent in model.ParentsOf(child)
        let right = child.Project(parent, Frames.Empty)
        where HasFrame(right, row[(head + 1)..]) && HasFrame(right.TurnLeft(Frames.Empty), row[..head])
        let below = row.Length == 1 ? row[0].Node.Chain : []
        let chain = parent == _inventory.Root ? below : [_inventory.Symbols[parent].Label, .. below]
        where chain.Length == 0 || labels.Chains.Any(known => known.AsSpan().EndsWith(chain))
        select new Node(parent, child.Tag, row[0].Node.Start, row[^1].Node.End, chain, head, row);

    private bool HasFrame(State side, (Node Node, bool IsComplement)[] modifiers)
    {
        int[] found = [.. modifiers.Where(m => m.IsComplement).Select(m => _inventory.Symbols[m.Node.Symbol].Category).Order()];
        return model.FramesOf(side).Any(frame => _inventory.Frames.CategoriesOf(frame).SequenceEqual(found));
    }

    private sealed record Node(
        int Symbol, int Tag, int Start, int End, int[] Chain, int HeadChild, (Node Node, bool IsComplement)[] Children);
}
