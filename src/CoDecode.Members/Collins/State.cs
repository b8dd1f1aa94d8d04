namespace CoDecode.Members.Collins;

/// <summary>A phrase takes its right modifiers, then its left ones, each from the head outwards.</summary>
internal enum Phase
{
    Right,
    Left,
    Complete,
}

/// <summary>With a span and a head word, one of Collins's equivalence classes: all that later decisions depend on.</summary>
/// <param name="Phase">What the phrase takes next.</param>
/// <param name="Symbol">The phrase's own symbol, or a word's.</param>
/// <param name="Tag">The head word's refined tag.</param>
/// <param name="HasVerb">Whether any of its words is a verb.</param>
/// <param name="Head">The head child's symbol.</param>
/// <param name="Frame">The complements that this side still needs.</param>
/// <param name="Previous">The last modifier on this side, or <see cref="Adjacent"/>.</param>
/// <param name="VerbBetween">Whether the modifiers on this side hold a verb.</param>
internal readonly record struct State(
    Phase Phase, int Symbol, int Tag, bool HasVerb,
    int Head = 0, int Frame = 0, int Previous = State.Adjacent, bool VerbBetween = false)
{
    public const int Adjacent = -1;

    public const int Phases = 3;

    /// <summary>What the beam's prior knows of the state, besides its tag.</summary>
    public int Kind => (Symbol * Phases) + (int)Phase;

    public override int GetHashCode() => Keys.Hash(
        Keys.Pack(Kind, Tag, Head, Frame), Keys.Pack(Previous, HasVerb ? 1 : 0, VerbBetween ? 1 : 0));

    public State Project(int parent, int frame) => new(Phase.Right, parent, Tag, HasVerb, Symbol, frame);

    public State TurnLeft(int frame) => new(Phase.Left, Symbol, Tag, HasVerb, Head, frame);

    public State Finish() => new(Phase.Complete, Symbol, Tag, HasVerb);
}
