using CoDecode.Decoding;
using CoDecode.Reranking.Features;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Reranking.Training;

/// <summary>A sentence to learn from. Its list has a tree.</summary>
internal sealed class Example
{
    public Example(Tree gold, IReadOnlyList<ScoredTree> list, Annotation annotation)
    {
        (Gold, List, Annotation) = (gold, list, annotation);
        Counts = [.. list.Select(tree => BracketCounts.Of(gold, tree.Tree))];
        var costs = Array.ConvertAll(Counts, counts => 2 * ((ListEvidence.BreakEven * counts.Test) - counts.Matched));
        var least = costs.Min();
        Costs = Array.ConvertAll(costs, cost => cost - least);
    }

    public Tree Gold { get; }

    public IReadOnlyList<ScoredTree> List { get; }

    public Annotation Annotation { get; }

    public BracketCounts[] Counts { get; }

    /// <summary>What each tree would cost corpus F1 beyond the list's best: about 1 for each wrong or missing phrase.</summary>
    public float[] Costs { get; }
}
