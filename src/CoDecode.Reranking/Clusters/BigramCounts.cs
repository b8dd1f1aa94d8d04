using System.Runtime.InteropServices;

namespace CoDecode.Reranking.Clusters;

/// <summary>All that clustering needs of a text. Its size grows with the distinct words and bigrams, not with the text.</summary>
public sealed class BigramCounts
{
    /// <summary>The number of the word that stands before and after every sentence.</summary>
    internal const int Boundary = 0;

    private readonly Dictionary<string, int> _numberOf = [];
    private readonly List<string> _words = [""];
    private readonly List<long> _counts = [0];
    private readonly Dictionary<(int First, int Second), long> _bigrams = [];
    private int _previous = Boundary;

    /// <summary>The running words so far.</summary>
    public long Words { get; private set; }

    /// <summary>The distinct words so far.</summary>
    public int Types => _words.Count - 1;

    internal IReadOnlyDictionary<(int First, int Second), long> Bigrams => _bigrams;

    /// <summary>Adds the sentence's next word. Of its spellings, such as <c>(</c> and <c>-LRB-</c>, the first is kept.</summary>
    public void Add(string word)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numberOf, WordClusters.KeyOf(word), out var seen);
        if (!seen)
        {
            number = _words.Count;
            _words.Add(word);
            _counts.Add(0);
        }

        Words++;
        Advance(number);
    }

    /// <summary>Ends the current sentence, if it has a word.</summary>
    public void EndSentence()
    {
        if (_previous != Boundary)
        {
            Advance(Boundary);
        }
    }

    internal string WordOf(int number) => _words[number];

    internal long CountOf(int number) => _counts[number];

    private void Advance(int number)
    {
        _counts[number]++;
        CollectionsMarshal.GetValueRefOrAddDefault(_bigrams, (_previous, number), out _)++;
        _previous = number;
    }
}
