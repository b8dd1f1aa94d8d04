using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Members.Storage;
using CoDecode.Reranking.Features;
using CoDecode.Reranking.Fusion;
using CoDecode.Treebanks;

namespace CoDecode.Reranking;

/// <summary>Reorders n-best lists by a maximum-entropy model. Any number of threads may share one.</summary>
public sealed class Reranker
{
    private readonly byte[] _file;
    private readonly RerankerParts _parts;
    private readonly ExtractorPool _pool;

    private Reranker(byte[] file, RerankerParts parts) => (_file, _parts, _pool) = (file, parts, new ExtractorPool(parts.Set));

    public RerankerSummary Summary => _parts.Summary;

    /// <summary>The settings that fused the reranked dev lists best.</summary>
    public FusionOptions Fusion => _parts.Fusion;

    /// <summary>Whether it learned from confidences, and so does worse on lists without them.</summary>
    public bool UsesConfidences => _parts.Set.UsesConfidences;

    public static Reranker Load(string path) => Open(StoredFormat.Reranker.ReadFile(path), path);

    /// <summary>Whether a file starts like a reranker.</summary>
    public static bool IsReranker(string path) => StoredFormat.Reranker.Recognises(path);

    public void Save(string path) => AtomicFile.Write(path, stream => stream.Write(_file));

    /// <summary>Facts to show a user.</summary>
    public IReadOnlyList<(string Name, string Value)> Describe() =>
    [
        ("reranker for", Summary.Fingerprint == "" ? "lists from files" : $"{Summary.Member} ({Summary.Fingerprint})"),
        ("format", $"{StoredFormat.VersionOf(_file)}"),
        ("list size", $"{Summary.ListSize}"),
        ("features", $"{_parts.Weights.Count:N0}: {FamilyNames.Of(_parts.Set.Families)}"),
        ("clusters", _parts.Set.Clusters is { } words ? $"{words.Count:N0} words, depth {_parts.Set.ClusterDepth}" : "none"),
        ("fusion", $"by {Fusion.Weighting}, n {Fusion.N}, beta {Fusion.Beta}, threshold {Fusion.Threshold}".ToLowerInvariant()),
        ("trained on", $"{Summary.Sentences:N0} lists"),
        ("dev F1", $"{Summary.DevBefore:F2} before and {Summary.DevAfter:F2} after, on {Summary.DevSentences:N0} sentences"),
    ];

    /// <summary>
    /// Returns each list in its new order, with natural-log probabilities as scores. All the trees of a list have the same words.
    /// A list's result does not depend on its batch, but batches of some hundred words are fastest.
    /// </summary>
    public IReadOnlyList<ScoredTree>[] Rerank(IReadOnlyList<IReadOnlyList<ScoredTree>> lists)
    {
        var reranked = lists.Select(list => list is [var lone] ? [lone with { Score = 0 }] : list).ToArray();
        int[] open = [.. Enumerable.Range(0, lists.Count).Where(i => lists[i] is [{ Tree.Tokens.Count: > 0 }, _, ..])];
        var annotations = _parts.Annotator.Annotate(Batches.SentencesOf(open.Select(i => lists[i][0].Tree)));
        foreach (var (index, annotation) in open.Zip(annotations))
        {
            reranked[index] = Reorder(lists[index], _pool.Read(lists[index], annotation, _parts.Weights.Score));
        }

        return reranked;
    }

    /// <summary>Goes through the stored form, so a reranker just trained behaves exactly as it will when loaded.</summary>
    internal static Reranker Create(RerankerParts parts) => Open(StoredFormat.Reranker.Seal(parts.Write), "the reranker");

    internal static Reranker Open(byte[] file, string path) =>
        new(file, StoredFormat.Reranker.Open(file, path, reader => RerankerParts.Read(reader, path)));

    internal static ScoredTree[] Reorder(IReadOnlyList<ScoredTree> list, float[] scores)
    {
        var best = scores.Max();
        var total = best + MathF.Log(scores.Sum(score => MathF.Exp(score - best)));
        return [.. list.Select((tree, i) => tree with { Score = scores[i] - total }).OrderByDescending(tree => tree.Score)];
    }
}
