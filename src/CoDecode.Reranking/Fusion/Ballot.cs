using System.Runtime.InteropServices;
using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Fusion;

/// <summary>A tree and its share of the weight.</summary>
internal record struct Vote(ScoredTree Scored, double Weight)
{
    /// <summary>Tells the lists apart, and is never 0.</summary>
    public int List { get; init; }

    /// <summary>The share of the whole list if it votes with its confidences, or else 0.</summary>
    public double Trust { get; init; }
}

/// <summary>The trees that vote on one sentence, with weights that sum to 1.</summary>
internal sealed class Ballot
{
    private readonly List<Vote> _votes = [];

    public ReadOnlySpan<Vote> Votes => CollectionsMarshal.AsSpan(_votes);

    /// <summary>A list without trees abstains. So does one without weight, unless no other has trees.</summary>
    public void Fill(ReadOnlySpan<WeightedList> lists, FusionOptions options)
    {
        _votes.Clear();
        var (total, voters) = (0.0, 0);
        foreach (var (trees, weight) in lists)
        {
            total += trees.Count > 0 ? weight : 0;
            voters += trees.Count > 0 ? 1 : 0;
        }

        foreach (var (trees, weight) in lists)
        {
            if (trees.Count > 0 && (weight > 0 || total == 0))
            {
                Add(trees, total > 0 ? weight / total : 1.0 / voters, options);
            }
        }
    }

    /// <summary>The weight of the trees that have exactly this tree's constituents.</summary>
    public double ShareOf(Constituent[] constituents)
    {
        var share = 0.0;
        foreach (var (scored, weight) in Votes)
        {
            var (other, same) = (scored.Tree.Constituents, 0);
            while (other.Count == constituents.Length && same < constituents.Length && other[same] == constituents[same])
            {
                same++;
            }

            share += other.Count == constituents.Length && same == constituents.Length ? weight : 0;
        }

        return share;
    }

    public static bool HasConfidences(IReadOnlyList<ScoredTree> trees) =>
        trees.All(scored => scored.Confidences.Count == scored.Tree.Constituents.Count);

    private static double Power(double score, double best, double beta) =>
        beta == 0 || score == best || best == double.NegativeInfinity ? 1 : score < best ? Math.Exp(beta * (score - best)) : 0;

    private void Add(IReadOnlyList<ScoredTree> trees, double share, FusionOptions options)
    {
        var (first, count) = (_votes.Count, Math.Min(trees.Count, options.N));

        // Scores need not descend, and measuring them from the best keeps the powers from underflowing.
        var best = double.NegativeInfinity;
        for (var i = 0; i < count; i++)
        {
            best = trees[i].Score > best ? trees[i].Score : best;
        }

        var (sum, trust) = (0.0, options.Weighting == Weighting.Confidence && HasConfidences(trees) ? share : 0);
        for (var i = 0; i < count; i++)
        {
            var weight = options.Weighting switch
            {
                Weighting.Rank => Math.ScaleB(1, -i),
                Weighting.Majority => 1,
                Weighting.Mixed => Power(trees[i].Score, best, options.Beta) / Math.Sqrt(i + 1),
                _ => Power(trees[i].Score, best, options.Beta),
            };
            sum += weight;
            _votes.Add(new Vote(trees[i], weight) { List = first + 1, Trust = trust });
        }

        foreach (ref var vote in CollectionsMarshal.AsSpan(_votes)[first..])
        {
            vote.Weight *= share / sum;
        }
    }
}
