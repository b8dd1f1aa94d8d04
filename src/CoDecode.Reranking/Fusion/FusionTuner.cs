using CoDecode.Decoding;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Reranking.Fusion;

/// <summary>What tuning found. In both scores, the gold brackets of sentences that cannot be scored count as missed.</summary>
/// <param name="Options">The settings.</param>
/// <param name="F1">The score of the trees that they fuse.</param>
/// <param name="FirstTreeF1">The score of the first trees.</param>
public sealed record TunedFusion(FusionOptions Options, double F1, double FirstTreeF1);

/// <summary>Chooses the weighting, n, β and the threshold by a smoothed grid search against gold trees.</summary>
public static class FusionTuner
{
    /// <summary>Tunes on one list for each gold tree.</summary>
    public static TunedFusion Tune(
        IReadOnlyList<IReadOnlyList<ScoredTree>> lists, IReadOnlyList<Tree> gold, EvalParameters parameters, int threads = -1) =>
        Tune([.. lists.Select(list => new[] { new WeightedList(list) })], [.. gold.Select(AsScored)], parameters, new(), threads);

    /// <summary>Tunes on several parsers' lists for each gold sentence.</summary>
    public static TunedFusion Tune(
        IReadOnlyList<WeightedList[]> lists, IReadOnlyList<Bracketing> gold, EvalParameters parameters, FixedSettings given,
        int threads = -1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(lists.Count, gold.Count);
        return (given.Weighting is { } weighting ? [weighting] : Candidates([.. lists.SelectMany(voters => voters)]))
            .Select(weighting => Search(lists, gold, parameters, new TuningGrid(weighting, given), threads))
            .MaxBy(result => result.Smoothed).Tuned;
    }

    /// <summary>Other weightings than the plain one are tried where the lists hold more than their scores.</summary>
    private static IEnumerable<Weighting> Candidates(WeightedList[] lists)
    {
        yield return Weighting.Score;
        if (lists.Any(list => list.Trees.Skip(1).Where((next, i) => next.Score > list.Trees[i].Score).Any()))
        {
            yield return Weighting.Mixed;
        }

        if (lists.Any(list => list.Trees is [{ Confidences.Count: > 0 }, ..] && Ballot.HasConfidences(list.Trees)))
        {
            yield return Weighting.Confidence;
        }
    }

    private static (TunedFusion Tuned, double Smoothed) Search(
        IReadOnlyList<WeightedList[]> lists, IReadOnlyList<Bracketing> gold, EvalParameters parameters, TuningGrid grid,
        int threads)
    {
        // After the grid's points comes the first tree.
        var totals = new BracketCounts[grid.Count + 1];
        Parallel.For(0, lists.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, sentence =>
        {
            var (trees, chosen) = FuseEverywhere(lists[sentence], grid);
            var counts = Score(gold[sentence], trees, parameters);
            lock (totals)
            {
                for (var point = 0; point < totals.Length; point++)
                {
                    totals[point] += counts[chosen[point]];
                }
            }
        });
        var scores = Array.ConvertAll(totals, counts => counts.F1);
        var (best, smoothed) = grid.Best(scores);
        return (new TunedFusion(grid[best], scores[best], scores[^1]), smoothed);
    }

    /// <summary>A sentence has few distinct results, so each is scored once. The first is the first listed tree.</summary>
    private static (List<Tree> Trees, int[] Chosen) FuseEverywhere(WeightedList[] lists, TuningGrid grid)
    {
        var chosen = new int[grid.Count + 1];
        if (Array.Find(lists, list => list.Trees.Count > 0).Trees is not [var first, ..])
        {
            return ([new Tree([], [])], chosen);
        }

        var (fuser, trees, survivors) = (Fuser.OfThread, new List<Tree> { first.Tree }, 0);
        var numbers = new Dictionary<Tree, int>(EqualityComparer<Tree>.Create((a, b) => a == b, HashOfSpans));
        numbers[first.Tree] = 0;
        for (var point = 0; point < grid.Count; point++)
        {
            var threshold = grid.Thresholds[point % grid.Thresholds.Length];
            if (point % grid.Thresholds.Length == 0)
            {
                fuser.Count(lists, grid[point]);
                survivors = -1;
            }

            if (survivors == (survivors = fuser.Survivors(threshold)))
            {
                chosen[point] = chosen[point - 1];
                continue;
            }

            var tree = fuser.TreeAt(threshold);
            if (!numbers.TryGetValue(tree, out chosen[point]))
            {
                chosen[point] = numbers[tree] = trees.Count;
                trees.Add(tree);
            }
        }

        return (trees, chosen);
    }

    private static int HashOfSpans(Tree tree) =>
        tree.Constituents.Aggregate(0, (hash, phrase) => (hash * 31) + (phrase.Start * 1009) + phrase.End);

    private static BracketCounts[] Score(Bracketing gold, List<Tree> trees, EvalParameters parameters)
    {
        var evaluation = new Evaluation(
            new BracketingFile("", [.. trees.Select(_ => gold)]), new BracketingFile("", trees.ConvertAll(AsScored)), parameters);
        return [.. evaluation.Sentences.Select(score => score.Brackets + new BracketCounts(0, score.UnscoredBrackets, 0))];
    }

    /// <summary>A tree as the scorer would read it from a file: under a root, and without function tags.</summary>
    private static Bracketing AsScored(Tree tree) =>
        new("", 0, tree.Tokens, [new(Tree.RootLabel, 0, tree.Tokens.Count), .. FunctionTags.Cut(tree).Constituents]);
}
