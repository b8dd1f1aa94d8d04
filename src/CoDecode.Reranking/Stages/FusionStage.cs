using CoDecode.Decoding;
using CoDecode.Reranking.Fusion;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Stages;

/// <summary>Puts each list's fused tree first, with the best score, and after it the listed trees that differ from it.</summary>
public sealed class FusionStage(FusionOptions options) : IListStage
{
    public string Name => "fusion";

    public int ListSize => options.N;

    public IReadOnlyList<ScoredTree>[] Apply(IReadOnlyList<TreeList> batch) => [.. batch.Select(Fuse)];

    /// <summary>
    /// A required phrase may fall short of the threshold. Its span then gets the first tree's phrases, which fit in because no
    /// voter crosses it. No voter has a forbidden phrase, so the fused tree has none.
    /// </summary>
    private static Tree WithRequiredSpans(Tree fused, TreeList list)
    {
        foreach (var span in list.Sentence.Required)
        {
            bool Covers(Constituent phrase) => phrase.Start == span.Start && phrase.End == span.End;
            bool Meets(Constituent phrase) => Covers(phrase) && (span.Label is null || span.Label == phrase.Label);

            // A first tree that does not meet the constraint is of a member without that label.
            var first = list.Trees[0].Tree.Constituents;
            if (!fused.Constituents.Any(Meets) && first.Any(Meets))
            {
                var phrases = fused.Constituents.Where(phrase => !Covers(phrase)).Concat(first.Where(Covers));
                fused = fused with { Constituents = phrases.OrderBy(phrase => (phrase.Start, -phrase.End)).ToArray() };
            }
        }

        return fused;
    }

    private IReadOnlyList<ScoredTree> Fuse(TreeList list)
    {
        var tree = WithRequiredSpans(Fuser.Fuse(list.Trees, options).Tree, list);
        var listed = list.Trees.FirstOrDefault(scored => scored.Tree.Constituents.SequenceEqual(tree.Constituents));
        var fused = (listed ?? ListedConfidences.Rate(tree, list)) with { Score = list.Trees.Max(scored => scored.Score) };
        return list.Sentence.KBest == 1
            ? [fused]
            : [fused, .. list.Trees.Where(scored => !ReferenceEquals(scored, listed)).OrderByDescending(scored => scored.Score)];
    }
}
