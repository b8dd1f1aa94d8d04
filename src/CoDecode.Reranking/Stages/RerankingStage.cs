using CoDecode.Decoding;

namespace CoDecode.Reranking.Stages;

/// <summary>
/// Reorders as many trees as the reranker was trained on, so that asking for more does not change the best. Any others follow
/// in the member's order.
/// </summary>
public sealed class RerankingStage(Reranker reranker) : IListStage
{
    public string Name => "reranking";

    public int ListSize => reranker.Summary.ListSize;

    public IReadOnlyList<ScoredTree>[] Apply(IReadOnlyList<TreeList> batch)
    {
        var heads = reranker.Rerank([.. batch.Select(list => list.Trees.Take(ListSize).ToArray())]);
        return [.. heads.Zip(batch, (head, list) => head.Count < list.Trees.Count ? [.. head, .. Tail(head, list.Trees)] : head)];
    }

    /// <summary>The member's scores are moved so that they go on down from the last reranked one.</summary>
    private static IEnumerable<ScoredTree> Tail(IReadOnlyList<ScoredTree> head, IReadOnlyList<ScoredTree> all)
    {
        var (floor, last) = (head[^1].Score, all[head.Count - 1].Score);
        return all.Skip(head.Count).Select(tree => tree with { Score = floor + Math.Min(0, tree.Score - last) });
    }
}
