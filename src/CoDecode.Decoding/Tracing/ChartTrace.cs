namespace CoDecode.Decoding;

/// <summary>The caches of one sentence: the member's own, then those that each peer sent.</summary>
public sealed record ChartTrace(IReadOnlyList<TracedMember> Members)
{
    /// <summary>A longer sentence is decoded without a trace.</summary>
    public const int MaxWords = 120;

    /// <summary>The members share this number equally.</summary>
    public const int MaxHypotheses = 12_000;
}

/// <param name="Name">The member's name.</param>
/// <param name="Cells">Ordered by length, then start.</param>
/// <param name="Omitted">The hypotheses that were left out to keep to <see cref="ChartTrace.MaxHypotheses"/>.</param>
public sealed record TracedMember(string Name, IReadOnlyList<TracedCell> Cells, int Omitted);

public sealed record TracedCell(int Start, int End, IReadOnlyList<TracedCache> Caches);

/// <summary>The cache of one equivalence class. Several classes of a cell may have the same labels.</summary>
/// <param name="Labels">The unary chain, outermost first. A bare word or a binarization node has none.</param>
/// <param name="Hypotheses">In their order before reranking.</param>
public sealed record TracedCache(IReadOnlyList<string> Labels, IReadOnlyList<TracedHypothesis> Hypotheses);

/// <param name="Form">Its labels and children, shortened, for people to read.</param>
/// <param name="Baseline">Its score under its member's model alone.</param>
/// <param name="Rank">Its place in the completed cache, from 1.</param>
/// <param name="Reranking">Null for a peer's hypothesis, since peers rerank after they have sent.</param>
public sealed record TracedHypothesis(string Form, float Baseline, int Rank, Reranking? Reranking);

/// <param name="Inherited">The consensus that the hypothesis had from its children before reranking.</param>
/// <param name="Total">Baseline plus all weighted consensus.</param>
/// <param name="Rank">Its place in the reranked cache, from 1.</param>
/// <param name="InTree">Whether the best tree is built from it.</param>
public sealed record Reranking(float Inherited, float Total, int Rank, bool InTree);
