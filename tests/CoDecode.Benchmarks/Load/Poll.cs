namespace CoDecode.Benchmarks.Load;

internal static class Poll
{
    /// <summary>How long the driver waits for anything before it calls the run a failure.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    /// <summary>For a condition that is bound to come true, as any that includes the end of a load is.</summary>
    public static async Task UntilAsync(Func<bool> condition)
    {
        while (!condition())
        {
            await Task.Delay(Interval);
        }
    }

    /// <summary>Returns false if the condition has not come true in time.</summary>
    public static async Task<bool> WithinAsync(TimeSpan limit, Func<Task<bool>> condition)
    {
        using var expiry = new CancellationTokenSource(limit);
        while (!await condition())
        {
            if (expiry.IsCancellationRequested)
            {
                return false;
            }

            await Task.Delay(Interval);
        }

        return true;
    }
}
