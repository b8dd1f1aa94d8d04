using System.Diagnostics;

namespace CoDecode.Server.Pipeline;

/// <summary>
/// Accounts for the words that calls have in the pipeline. Streams are slowed down so that they fill only half of the queue,
/// in equal shares, and so a client that never reads costs only its own share.
/// </summary>
internal sealed class WorkQueue(int maxWords, long wordsPerCall)
{
    private long _queued;
    private int _calls;

    /// <summary>The words accepted and not yet decoded.</summary>
    public long Queued => Interlocked.Read(ref _queued);

    /// <summary>What a sentence counts for. Long words, k-best lists and constraints take room, so they count for more.</summary>
    public static long WeightOf(SentenceInput input)
    {
        var characters = input.CountCharacters() + input.MeasureConstraints() + input.Members.Names.Sum(
            name => 16L + name.Length);
        var words = Math.Max(Math.Max(input.Words.Count, 2), (characters + input.Id.Length) / 16);
        return (words * (1 + (Math.Clamp(input.KBest, 1, Limits.KBest) / 10))) + input.Required.Count + input.Forbidden.Count;
    }

    /// <param name="reserved">The words of a call that has arrived whole; 0 for a stream.</param>
    /// <param name="cancellation">Ends the call.</param>
    /// <exception cref="LimitException">The queue is full.</exception>
    public Call Open(long reserved, CancellationToken cancellation)
    {
        var queued = Interlocked.Add(ref _queued, reserved);
        if (queued > maxWords)
        {
            Interlocked.Add(ref _queued, -reserved);
            throw new LimitException("--max-queued-words", maxWords, $"{queued} words would be waiting");
        }

        Interlocked.Increment(ref _calls);
        return new Call(this, reserved, cancellation);
    }

    private bool HasRoomFor(long held) =>
        held == 0 || (held < Math.Min(wordsPerCall, maxWords / (2L * Math.Max(1, _calls))) && Queued < maxWords / 2);

    /// <summary>One client's call. A sentence is held from its admission until the client has taken its result.</summary>
    public sealed class Call(WorkQueue queue, long reserved, CancellationToken cancellation) : IDisposable
    {
        private readonly Lock _lock = new();
        private TaskCompletionSource? _released;
        private long _held;
        private long _undecoded;
        private bool _ended;

        public CancellationToken Cancellation => cancellation;

        public ActivityContext Trace { get; } = Activity.Current?.Context ?? default;

        /// <summary>Holds a sentence, and completes when there is room for another.</summary>
        public async ValueTask HoldAsync(long weight)
        {
            Change(held: weight, undecoded: weight);
            while (NextRelease() is { } release)
            {
                await release.WaitAsync(cancellation);
            }
        }

        public void MarkDecoded(long weight) => Change(held: 0, undecoded: -weight);

        public void Release(long weight)
        {
            Change(held: -weight, undecoded: 0);
            Interlocked.Exchange(ref _released, null)?.SetResult();
        }

        public void Dispose()
        {
            lock (_lock)
            {
                _ended = true;
                Interlocked.Add(ref queue._queued, reserved > 0 ? -reserved : -_undecoded);
                Interlocked.Decrement(ref queue._calls);
            }
        }

        private Task? NextRelease()
        {
            lock (_lock)
            {
                return queue.HasRoomFor(_held)
                    ? null
                    : (_released = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }
        }

        private void Change(long held, long undecoded)
        {
            lock (_lock)
            {
                (_held, _undecoded) = (_held + held, _undecoded + undecoded);
                if (!_ended && reserved == 0)
                {
                    Interlocked.Add(ref queue._queued, undecoded);
                }
            }
        }
    }
}
