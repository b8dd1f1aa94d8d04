using CoDecode.Treebanks;

namespace CoDecode.Decoding;

/// <summary>Turns a hypothesis into a tree: binarization nodes vanish and chains unfold into their labels.</summary>
internal sealed class TreeBuilder(LabelSet labels)
{
    private readonly string[] _names = [.. labels.Names];
    private readonly int[][] _chains = [.. labels.Chains];
    private readonly Stack<int> _pending = new();
    private readonly List<Constituent> _constituents = [];
    private readonly List<float> _confidences = [];

    public ScoredTree Build(Chart chart, Token[] tokens, int root, float score)
    {
        _constituents.Clear();
        _confidences.Clear();
        var hypotheses = chart.Hypotheses;
        _pending.Push(root);
        while (_pending.TryPop(out var number))
        {
            for (; hypotheses[number].Spans > 0; number = hypotheses[number].Left)
            {
                if (hypotheses[number].IsLabelled)
                {
                    Unfold(chart.Candidates, hypotheses[number].Candidate);
                }

                _pending.Push(hypotheses[number].Right);
            }
        }

        return new ScoredTree(new Tree(tokens, _constituents.ToArray()), score, _confidences.ToArray());
    }

    private void Unfold(Candidate[] candidates, int chosen)
    {
        var (start, end) = (candidates[chosen].Start, candidates[chosen].End);
        var (first, last) = (chosen, chosen);
        while (first > 0 && candidates[first - 1].Start == start && candidates[first - 1].End == end)
        {
            first--;
        }

        while (last + 1 < candidates.Length && candidates[last + 1].Start == start && candidates[last + 1].End == end)
        {
            last++;
        }

        var chain = _chains[candidates[chosen].Chain];
        for (var depth = 0; depth < chain.Length; depth++)
        {
            // The second NP of NP over NP is right only if the true chain has two of them.
            var needed = chain.AsSpan(0, depth + 1).Count(chain[depth]);
            var confidence = 0f;
            for (var rival = first; rival <= last; rival++)
            {
                if (_chains[candidates[rival].Chain].AsSpan().Count(chain[depth]) >= needed)
                {
                    confidence += candidates[rival].Posterior;
                }
            }

            _constituents.Add(new Constituent(_names[chain[depth]], start, end));
            _confidences.Add(Math.Min(confidence, 1));
        }
    }
}
