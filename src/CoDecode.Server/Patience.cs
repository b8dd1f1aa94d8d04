using System.Diagnostics;

namespace CoDecode.Server;

/// <summary>Waiting for another program, which a server that is shutting down does only briefly.</summary>
internal static class Patience
{
    public static readonly TimeSpan WhileStopping = TimeSpan.FromSeconds(3);

    /// <summary>Says whether the step ended in time. Its own failure is thrown.</summary>
    public static async ValueTask<bool> AwaitAsync(
        Task step, TimeSpan limit, CancellationToken stopping, CancellationToken cancellation)
    {
        for (var start = Stopwatch.GetTimestamp(); !step.IsCompleted;)
        {
            var waited = Stopwatch.GetElapsedTime(start);
            if (waited >= limit || (stopping.IsCancellationRequested && waited >= WhileStopping))
            {
                return false;
            }

            var slice = limit - waited < WhileStopping ? limit - waited + TimeSpan.FromMilliseconds(1) : WhileStopping;
            await step.WaitAsync(slice, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
        }

        await step;
        return true;
    }
}
