namespace CoDecode.Decoding;

/// <summary>The <c>direct</c> function, for a peer of the same standard: its own score for the same labelled bracket.</summary>
public sealed class DirectConsensus(LabelSet own, LabelSet peerLabels) : IBracketConsensus
{
    private readonly int[] _peerLabel = [.. own.Names.Select(name => peerLabels.Names.ToList().IndexOf(name))];

    /// <summary>Whether two members have nearly the same labels and tags, as two models of one treebank do.</summary>
    public static bool SameStandard(MemberInfo one, MemberInfo other) =>
        LabelSet.AreAlike(one.Labels.Names, other.Labels.Names) && LabelSet.AreAlike(one.Tags, other.Tags);

    public void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values)
    {
        for (var index = 0; index < brackets.Length; index++)
        {
            var (start, end, label, count, _) = brackets[index];
            var probability = 0f;
            foreach (var span in peer.At(start, end))
            {
                probability += peerLabels.Chains[span.Chain].AsSpan().Count(_peerLabel[label]) >= count ? span.Posterior : 0;
            }

            // A peer that lacks the label has no opinion.
            values[index] = _peerLabel[label] < 0 ? 0 : Bracket.ScoreOf(probability);
        }
    }
}
