namespace CoDecode.Reranking.Clusters;

/// <summary>Shares a loop among threads if it is long enough to repay waking them.</summary>
/// <param name="threads">The most threads to use.</param>
/// <param name="cellsPerThread">The least work for a thread, in table cells.</param>
internal sealed class Workers(int threads, long cellsPerThread = 1 << 16)
{
    private readonly ParallelOptions _options = new() { MaxDegreeOfParallelism = threads };

    /// <summary>Calls <paramref name="run"/> with the bounds of slices that cover 0 to <paramref name="length"/>.</summary>
    public void Slice(int length, long cells, Action<int, int> run)
    {
        var slices = (int)Math.Min(Math.Min(threads, length), cells / cellsPerThread);
        if (slices > 1)
        {
            RunInParallel(length, slices, run);
        }
        else
        {
            run(0, length);
        }
    }

    private void RunInParallel(int length, int slices, Action<int, int> run) =>
        Parallel.For(0, slices, _options, slice => run(length * slice / slices, length * (slice + 1) / slices));
}
