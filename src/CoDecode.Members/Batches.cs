using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members;

/// <summary>Runs a member over a whole treebank, for training and tuning.</summary>
internal static class Batches
{
    private const int BatchWords = 600;

    public static Sentence[] SentencesOf(IEnumerable<Tree> trees) =>
        [.. trees.Select(tree => new Sentence([.. tree.Tokens.Select(token => token.Word)]))];

    /// <summary>The indices of the sentences, in batches of similar length.</summary>
    public static List<int[]> Cut(IReadOnlyList<Sentence> sentences)
    {
        List<int[]> batches = [];
        List<int> batch = [];
        var words = 0;
        foreach (var index in Enumerable.Range(0, sentences.Count).OrderByDescending(i => sentences[i].Words.Count))
        {
            batch.Add(index);
            if ((words += sentences[index].Words.Count) >= BatchWords)
            {
                batches.Add([.. batch]);
                batch.Clear();
                words = 0;
            }
        }

        return batch.Count == 0 ? batches : [.. batches, [.. batch]];
    }

    /// <summary>Maps batches in parallel and returns the results in the order of the sentences.</summary>
    public static T[] Map<T>(IReadOnlyList<Sentence> sentences, int threads, Func<IReadOnlyList<Sentence>, T[]> map)
    {
        var results = new T[sentences.Count];
        Parallel.ForEach(Cut(sentences), new ParallelOptions { MaxDegreeOfParallelism = threads }, batch =>
        {
            foreach (var (index, result) in batch.Zip(map([.. batch.Select(i => sentences[i])])))
            {
                results[index] = result;
            }
        });
        return results;
    }
}
