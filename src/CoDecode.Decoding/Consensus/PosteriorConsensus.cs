namespace CoDecode.Decoding;

/// <summary>The reward of <c>posterior</c>: the peer's probability that the span is a constituent, whatever its label.</summary>
public sealed class AgreementConsensus : IBracketConsensus
{
    public void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values)
    {
        for (var index = 0; index < brackets.Length; index++)
        {
            values[index] = 0;
            foreach (var span in peer.At(brackets[index].Start, brackets[index].End))
            {
                values[index] += span.Posterior;
            }
        }
    }
}

/// <summary>
/// The penalty of <c>posterior</c>: minus the peer's probability of crossing the span, bounded by the expected count.
/// </summary>
public sealed class CrossingConsensus : IBracketConsensus
{
    public void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values)
    {
        for (var index = 0; index < brackets.Length; index++)
        {
            var (left, right) = peer.Crossing(brackets[index].Start, brackets[index].End);
            values[index] = -Math.Min(1, left + right);
        }
    }
}
