namespace CoDecode.Reranking.Tests.Clusters;

/// <summary>Brown clustering by its definition: the mutual information is counted afresh for every candidate merger.</summary>
internal sealed class PlainBrown
{
    private const string Boundary = "";

    private readonly Dictionary<string, int> _counts;
    private readonly KeyValuePair<(string First, string Second), int>[] _bigrams;

    // The words in the window, each with the rank of its cluster's commonest word.
    private readonly Dictionary<string, int> _clusterOf = new() { [Boundary] = 0 };

    public PlainBrown(IEnumerable<string[]> sentences, int minCount)
    {
        string[] text = [.. sentences.SelectMany(sentence => sentence.Append(Boundary))];
        _counts = text.CountBy(word => word).ToDictionary();
        _bigrams = [.. text.Prepend(Boundary).Zip(text).CountBy(bigram => bigram)];
        Words =
        [
            .. _counts.Keys.Where(word => word != Boundary && _counts[word] >= minCount)
                .OrderByDescending(word => _counts[word]).ThenBy(word => word, StringComparer.Ordinal),
        ];
    }

    public string[] Words { get; }

    public void FillWindow(int clusters)
    {
        while (_clusterOf.Count <= Words.Length && _clusterOf.Values.Distinct().Count() <= clusters + 1)
        {
            _clusterOf.Add(Words[_clusterOf.Count - 1], _clusterOf.Count);
        }
    }

    public double BestQuality()
    {
        int[] names = [.. _clusterOf.Values.Distinct().Where(name => name > 0)];
        return names.SelectMany(a => names.Where(b => a < b).Select(b => QualityAfter(a, b))).Max();
    }

    /// <summary>The mutual information over the window's bigrams, times the length of the text.</summary>
    public double QualityAfter(int kept, int absorbed)
    {
        int NameOf(string word) => _clusterOf[word] == absorbed ? kept : _clusterOf[word];
        double total = _counts.Values.Sum();
        var sizes = _clusterOf.Keys.AggregateBy(NameOf, 0.0, (sum, word) => sum + _counts[word]).ToDictionary();
        return _bigrams.Where(bigram => _clusterOf.ContainsKey(bigram.Key.First) && _clusterOf.ContainsKey(bigram.Key.Second))
            .AggregateBy(bigram => (NameOf(bigram.Key.First), NameOf(bigram.Key.Second)), 0, (sum, bigram) => sum + bigram.Value)
            .Sum(pair => pair.Value * Math.Log(pair.Value * total / (sizes[pair.Key.Item1] * sizes[pair.Key.Item2])));
    }

    public void Merge(int kept, int absorbed)
    {
        Assert.IsTrue(kept < absorbed && _clusterOf.ContainsValue(kept) && _clusterOf.ContainsValue(absorbed));
        foreach (var word in _clusterOf.Keys.Where(word => _clusterOf[word] == absorbed).ToArray())
        {
            _clusterOf[word] = kept;
        }
    }
}
