using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>
/// The additive score of each vertex's best subtree, so that the k-best search need only enter the vertices that its trees use.
/// The chart's winners will not do, since consensus may have chosen others.
/// </summary>
internal sealed class BestDerivations
{
    // Shifted by one, so that a missing tail finds zeros. The parts are summed as in Chart.Add, and round the same way.
    private readonly List<(float Baseline, float Bonus)> _scores = [];
    private readonly List<Derivation> _derivations = [];

    /// <summary>NaN if the vertex has no subtree.</summary>
    public float this[int vertex] => _scores[vertex + 1].Baseline + _scores[vertex + 1].Bonus;

    /// <summary>A vertex's tails have lower numbers, so one pass does it.</summary>
    public void Find(Chart chart)
    {
        var scores = _scores.Refill(chart.TopVertex + 2, (float.NaN, 0));
        scores[0] = (0, 0);
        for (var vertex = 0; vertex <= chart.TopVertex; vertex++)
        {
            _derivations.Clear();
            chart.ListDerivations(vertex, _derivations);
            var best = float.NaN;
            foreach (ref readonly var edge in AsSpan(_derivations))
            {
                var (left, right, bonus) = (scores[edge.Left + 1], scores[edge.Right + 1], chart.BonusOf(edge.Candidate));
                var score = left.Baseline + left.Bonus + (right.Baseline + right.Bonus) + (edge.Score + bonus);
                if (score > best || float.IsNaN(best))
                {
                    best = score;
                    scores[vertex + 1] = (left.Baseline + right.Baseline + edge.Score, left.Bonus + right.Bonus + bonus);
                }
            }
        }
    }
}
