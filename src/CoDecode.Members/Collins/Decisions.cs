using static CoDecode.Members.Collins.Keys;

namespace CoDecode.Members.Collins;

/// <summary>
/// What each decision is conditioned on, and in which order that is given up (Collins 1999, chapter 7; Bikel 2004). Stored counts
/// are filed under these keys, so they are part of the model's format.
/// </summary>
internal sealed class Decisions(Inventory inventory)
{
    /// <summary>A word that no context has, which leaves the unlexicalised levels.</summary>
    public const int NoWord = -1;

    /// <summary>The state from which the root's head word is drawn.</summary>
    public static State Top { get; } = new(Phase.Complete, -1, -1, HasVerb: false);

    public int OutcomesOf(Distribution distribution) => distribution switch
    {
        Distribution.Head => inventory.Symbols.Length,
        Distribution.Frame => inventory.Frames.Count,
        Distribution.Modifier => inventory.Stop + 1,
        Distribution.Tag or Distribution.KindTag => inventory.Tags.Count,
        Distribution.Word or Distribution.KindWord => inventory.Words,
        Distribution.Kind => inventory.Symbols.Length * State.Phases,
        _ => inventory.Tags.Count + 1,
    };

    /// <summary>The head child of a phrase that has no modifiers yet.</summary>
    public Decision Head(in State state, int word) =>
        Draw(Distribution.Head, state.Head, state.Symbol, inventory.Tags.MainOf(state.Tag), state.Tag, word);

    /// <summary>The frame of a side that has no modifiers yet.</summary>
    public Decision Frame(in State state, int word) =>
        Draw(Distribution.Frame, state.Frame, Pack(state.Symbol, state.Head, (int)state.Phase), state.Tag, word);

    /// <summary>
    /// The next modifier's symbol, or the stop. Every level knows the frame, so none gives mass to what it forbids.
    /// </summary>
    public Decision Modifier(in State state, int word, int outcome) => new(
        Distribution.Modifier, outcome, inventory.ChoicesUnder(state.Frame),
        Pack(state.Symbol, state.Frame, (int)state.Phase, state.Previous),
        Pack(state.Head, state.VerbBetween ? 1 : 0), state.Tag, word);

    public Decision Tag(in State state, int word, in State modifier) => Draw(
        Distribution.Tag, modifier.Tag, modifier.Symbol, Pack(state.Symbol, (int)state.Phase, state.Previous),
        Pack(state.Head, state.Tag), word);

    public Decision Word(in State state, int word, in State modifier, int modifierWord) => Draw(
        Distribution.Word, modifierWord, modifier.Tag, Pack(modifier.Symbol, state.Symbol, (int)state.Phase),
        Pack(state.Head, state.Tag, state.Previous), word);

    /// <summary>The most general level of <see cref="Tag"/>.</summary>
    public Decision TagAnywhere(in State modifier) => Draw(Distribution.Tag, modifier.Tag, modifier.Symbol);

    /// <summary>The most general level of <see cref="Word"/>.</summary>
    public Decision WordAnywhere(int tag, int word) => Draw(Distribution.Word, word, tag);

    public Decision Kind(int kind) => Draw(Distribution.Kind, kind, 0L);

    public Decision KindTag(int kind, int tag) => Draw(Distribution.KindTag, tag, 0, kind);

    public Decision KindWord(int kind, int tag, int word) => Draw(Distribution.KindWord, word, tag, kind);

    /// <summary>The tag just outside an item. The number of tags stands for the edge of the sentence.</summary>
    public Decision Neighbour(int kind, Phase side, int tag) => Draw(Distribution.Neighbour, tag, (int)side, kind);

    public Decision NeighbourAnywhere(Phase side, int tag) => Draw(Distribution.Neighbour, tag, (int)side);

    private Decision Draw(Distribution distribution, int outcome, params ReadOnlySpan<long> context) =>
        new(distribution, outcome, OutcomesOf(distribution), context);
}
