namespace CoDecode.Decoding;

/// <summary>
/// A consensus function that adds up over a tree's brackets, so that parents inherit it as a bonus and the search is exact.
/// An instance serves one batch at a time and may keep scratch state.
/// </summary>
public interface IBracketConsensus
{
    /// <summary>Is called once the peer's length-1 caches of a batch are in.</summary>
    void Begin(IReadOnlyList<Sentence> batch, IReadOnlyList<PeerOpinion> peer)
    {
    }

    /// <summary>
    /// Writes a value for each of some brackets of a sentence of the batch. Brackets of one span are neighbours.
    /// </summary>
    void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values);
}
