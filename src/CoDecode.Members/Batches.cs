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
    public static T[] Map<T>(IReadOnlyList<Sentence> sentences, int threads, Func<IReadOnlyList<Sentence>, T[]> map) =>
        MapAsync(sentences, threads, batch => Task.FromResult(map(batch))).GetAwaiter().GetResult();

    public static ScoredTree[] ParseAlone(IMember member, IReadOnlyList<Sentence> sentences, int threads) =>
        Array.ConvertAll(Map(sentences, threads, new MemberDecoder(member, [], new()).DecodeAlone), parse => parse.Trees[0]);

    /// <summary>The lead's parses when a group decodes the sentences together.</summary>
    public static MemberParse[] Decode(ICoDecoder group, IReadOnlyList<Sentence> sentences, int threads) =>
        MapAsync(sentences, threads, async batch => (await group.DecodeAsync(batch, default).ConfigureAwait(false))[0])
            .GetAwaiter().GetResult();

    private static async Task<T[]> MapAsync<T>(
        IReadOnlyList<Sentence> sentences, int threads, Func<IReadOnlyList<Sentence>, Task<T[]>> map)
    {
        var results = new T[sentences.Count];
        await Parallel.ForEachAsync(Cut(sentences), new ParallelOptions { MaxDegreeOfParallelism = threads }, async (batch, _) =>
        {
            foreach (var (index, result) in batch.Zip(await map([.. batch.Select(i => sentences[i])]).ConfigureAwait(false)))
            {
                results[index] = result;
            }
        }).ConfigureAwait(false);
        return results;
    }
}
