namespace CoDecode.Reranking.Training;

/// <summary>
/// Divides a treebank into folds. A fold is a few long runs of sentences: long, so that a parser has seldom seen the rest of a
/// sentence's document, and several, so that a treebank sorted by genre or age leaves no fold all of one sort.
/// </summary>
internal sealed record Folds(int Sentences, int Count)
{
    private const int RunsPerFold = 4;

    public int[] Inside(int fold) => [.. Enumerable.Range(0, Sentences).Where(sentence => FoldOf(sentence) == fold)];

    public int[] Outside(int fold) => [.. Enumerable.Range(0, Sentences).Where(sentence => FoldOf(sentence) != fold)];

    /// <summary>
    /// Puts each fold's results in the order of the sentences. Whole folds keep threads busier than one fold's training does, so
    /// they run side by side, and <paramref name="run"/> is told how many threads a fold may use.
    /// </summary>
    public T[] Map<T>(int threads, Func<int, int, IReadOnlyList<T>> run)
    {
        var results = new T[Sentences];
        for (var first = 0; first < Count; first += threads)
        {
            var together = Math.Min(threads, Count - first);
            var wave = Enumerable.Range(first, together).Select(fold => Task.Factory.StartNew(
                () => Inside(fold).Zip(run(fold, threads / together)).ToList().ForEach(pair => results[pair.First] = pair.Second),
                TaskCreationOptions.LongRunning));
            Task.WhenAll(wave).GetAwaiter().GetResult();
        }

        return results;
    }

    private int FoldOf(int sentence) => (int)((long)sentence * Math.Min(Count * RunsPerFold, Sentences) / Sentences) % Count;
}
