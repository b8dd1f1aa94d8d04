namespace CoDecode.Decoding;

/// <summary>The paper's Eq. 5: the share of a hypothesis's spans that cross none of the peer's most confident.</summary>
internal sealed class ConstituentSetConsensus(int cutOff) : IHypothesisConsensus
{
    private readonly ConfidentSpans _confident = new(cutOff);
    private readonly Stack<int> _pending = new();

    public void AddScores(Chart own, Caches caches, PeerChart peer, float weight, Span<float> scores)
    {
        var peerSpans = own is ForestChart
            ? _confident.SelectLikely(peer, caches.Start, caches.End)
            : _confident.Select(peer, caches.Start);
        var hypotheses = own.Hypotheses;
        for (var rank = 0; rank < caches.Period; rank++)
        {
            // The cell's own span crosses nothing inside it, so one count serves all hypotheses with these children.
            var crossing = peerSpans.IsEmpty ? 0 : CountCrossing(hypotheses, caches.First + rank, peerSpans);
            for (var index = rank; index < caches.Count; index += caches.Period)
            {
                var spans = hypotheses[caches.First + index].Spans;
                scores[index] += crossing == 0 ? weight : weight * (spans - crossing) / spans;
            }
        }
    }

    private int CountCrossing(ReadOnlySpan<Hypothesis> hypotheses, int root, ReadOnlySpan<(int Start, int End)> peerSpans)
    {
        var count = 0;
        var number = root;
        do
        {
            while (hypotheses[number].Spans > 0)
            {
                ref readonly var node = ref hypotheses[number];
                var (start, end) = (node.Start, node.End);
                var (cut, crossed) = (false, false);
                foreach (var span in peerSpans)
                {
                    var startsInside = start < span.Start & span.Start < end;
                    var endsInside = start < span.End & span.End < end;
                    cut |= startsInside | endsInside;
                    crossed |= (startsInside & span.End > end) | (endsInside & span.Start < start);
                }

                // Nothing in a subtree can cross a span unless that span starts or ends strictly inside it.
                if (!cut)
                {
                    break;
                }

                count += crossed && node.IsLabelled ? 1 : 0;
                if (hypotheses[node.Left].Spans > 0 && hypotheses[node.Left].End - start > 1)
                {
                    _pending.Push(node.Left);
                }

                number = node.Right;
            }
        }
        while (_pending.TryPop(out number));
        return count;
    }
}
