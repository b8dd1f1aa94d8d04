namespace CoDecode.Members.Collins;

/// <summary>A word, which has no children, or a phrase, in the numbers of an <see cref="Inventory"/>.</summary>
internal sealed record DerivationNode(int Symbol, int HeadChild, (int Node, bool IsComplement)[] Children);

/// <summary>A tree as the model generates it.</summary>
/// <param name="Words">Each word's number.</param>
/// <param name="Tags">Each word's refined tag.</param>
/// <param name="Phrases">Children before parents. A child's number counts the words first and then these.</param>
internal sealed record Derivation(int[] Words, int[] Tags, DerivationNode[] Phrases)
{
    /// <summary>The complements on one side of a phrase's head child, as the categories of a frame.</summary>
    public IEnumerable<int> Complements(DerivationNode phrase, Phase side, Inventory inventory) =>
        Modifiers(phrase, side).Where(child => child.IsComplement).Select(child => inventory.Symbols[
            child.Node < Words.Length
                ? inventory.Tags.MainOf(Tags[child.Node])
                : Phrases[child.Node - Words.Length].Symbol].Category);

    /// <summary>
    /// Reports the decisions whose product is the tree's probability, and those that describe its items to the beam.
    /// </summary>
    public void Walk(CollinsModel model, Action<Decision> decide, Action<Decision> describe)
    {
        var (inventory, decisions) = (model.Inventory, model.Decisions);
        List<Item> done = [];
        Item Described(Item item)
        {
            var (kind, edge) = (item.State.Kind, inventory.Tags.Count);
            describe(decisions.Kind(kind));
            describe(decisions.KindTag(kind, item.State.Tag));
            describe(decisions.KindWord(kind, item.State.Tag, item.Word));
            describe(decisions.Neighbour(kind, Phase.Left, item.Start == 0 ? edge : Tags[item.Start - 1]));
            describe(decisions.Neighbour(kind, Phase.Right, item.End == Tags.Length ? edge : Tags[item.End]));
            return item;
        }

        Item Grow(Item item, DerivationNode phrase)
        {
            decide(decisions.Frame(Described(item).State, item.Word));
            foreach (var (node, isComplement) in Modifiers(phrase, item.State.Phase))
            {
                var (state, modifier) = (item.State, done[node]);
                decide(decisions.Modifier(state, item.Word, Inventory.Modifier(modifier.State.Symbol, isComplement)));
                decide(decisions.Tag(state, item.Word, modifier.State));
                decide(decisions.Word(state, item.Word, modifier.State, modifier.Word));
                item = Described(new Item(
                    inventory.Attach(state, modifier.State, isComplement), item.Word,
                    Math.Min(item.Start, modifier.Start), Math.Max(item.End, modifier.End)));
            }

            decide(decisions.Modifier(item.State, item.Word, inventory.Stop));
            return item;
        }

        done.AddRange(Words.Select((word, at) => Described(new Item(inventory.StateOfWord(Tags[at]), word, at, at + 1))));
        foreach (var phrase in Phrases)
        {
            int FrameOn(Phase side) => inventory.Frames.Add(Complements(phrase, side, inventory));
            var item = done[phrase.Children[phrase.HeadChild].Node];
            item = item with { State = item.State.Project(phrase.Symbol, FrameOn(Phase.Right)) };
            decide(decisions.Head(item.State, item.Word));
            item = Grow(item, phrase);
            item = Grow(item with { State = item.State.TurnLeft(FrameOn(Phase.Left)) }, phrase);
            done.Add(Described(item with { State = item.State.Finish() }));
        }

        decide(decisions.Tag(Decisions.Top, Inventory.UnknownWord, done[^1].State));
        decide(decisions.Word(Decisions.Top, Inventory.UnknownWord, done[^1].State, done[^1].Word));
    }

    private static IEnumerable<(int Node, bool IsComplement)> Modifiers(DerivationNode phrase, Phase side) =>
        side == Phase.Right ? phrase.Children.Skip(phrase.HeadChild + 1) : phrase.Children.Take(phrase.HeadChild).Reverse();

    private readonly record struct Item(State State, int Word, int Start, int End);
}
