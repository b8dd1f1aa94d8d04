using System.Collections.Concurrent;
using CoDecode.Decoding;

namespace CoDecode.Reranking.Features;

/// <summary>Lends extractors to any number of threads.</summary>
internal sealed class ExtractorPool(FeatureSet set)
{
    private readonly ConcurrentStack<ListExtractor> _idle = new();

    /// <summary>Extracts a list's features and reads them. An extractor that fails is not used again.</summary>
    public T Read<T>(IReadOnlyList<ScoredTree> list, Annotation annotation, Func<ListExtractor, T> read)
    {
        var extractor = _idle.TryPop(out var idle) ? idle : new ListExtractor(set);
        extractor.Extract(list, annotation);
        var result = read(extractor);
        _idle.Push(extractor);
        return result;
    }
}
