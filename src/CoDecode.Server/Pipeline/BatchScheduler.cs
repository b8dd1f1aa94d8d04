namespace CoDecode.Server.Pipeline;

/// <summary>
/// Forms batches whenever one may start. The call that has been served least goes first, by start-time fair queueing, and
/// the room that it leaves is filled from other calls with sentences that add no rounds.
/// </summary>
internal sealed class BatchScheduler(Func<Entry[], Task> decode, int batchWords, int maxBatches)
{
    /// <summary>Bounds a batch's charts, which grow with the square of a sentence's length.</summary>
    private const long CellsPerWord = 100;

    private readonly Dictionary<WorkQueue.Call, Lane> _lanes = [];
    private long _clock;
    private int _running;

    /// <summary>Queues a window's entries. The entries of a call that is cancelled meanwhile are never decoded.</summary>
    public void Submit(WorkQueue.Call call, IEnumerable<Entry> entries)
    {
        // A batch takes a round per word of its longest sentence, so sorting saves rounds.
        var sorted = new LinkedList<Entry>(entries.OrderByDescending(entry => entry.Words));
        if (sorted.Count == 0)
        {
            return;
        }

        lock (_lanes)
        {
            if (!_lanes.TryGetValue(call, out var lane))
            {
                _lanes[call] = lane = new Lane { Served = _clock };
            }

            lane.Windows.Enqueue(sorted);
            while (_running < maxBatches && TakeBatch() is { } batch)
            {
                _running++;
                ThreadPool.UnsafeQueueUserWorkItem(first => _ = RunAsync(first), batch, preferLocal: false);
            }
        }
    }

    /// <summary>Encoding is linear in the length; the chart takes over at about 50 words.</summary>
    private static long CostOf(Entry entry) => entry.Words + ((long)entry.Words * entry.Words / 50);

    private async Task RunAsync(Entry[]? batch)
    {
        while (batch is not null)
        {
            await decode(batch);

            // Lets the answered calls write their results before this thread is taken again.
            await Task.Yield();
            lock (_lanes)
            {
                batch = TakeBatch();
                _running -= batch is null ? 1 : 0;
            }
        }
    }

    private Entry[]? TakeBatch()
    {
        var batch = new Batch(batchWords);
        foreach (var (call, lane) in _lanes.OrderBy(pair => pair.Value.Served).ToArray())
        {
            if (!call.Cancellation.IsCancellationRequested && !batch.IsFull)
            {
                _clock = batch.Entries.Count == 0 ? lane.Served : _clock;
                lane.Fill(batch);
            }

            if (call.Cancellation.IsCancellationRequested || lane.Windows.Count == 0)
            {
                _lanes.Remove(call);
            }
        }

        return batch.Entries.Count == 0 ? null : [.. batch.Entries];
    }

    private sealed class Lane
    {
        public Queue<LinkedList<Entry>> Windows { get; } = new();

        public long Served { get; set; }

        public void Fill(Batch batch)
        {
            var window = Windows.Peek();
            for (var node = window.First; node is not null && !batch.IsFull;)
            {
                var next = node.Next;
                if (batch.TryAdd(node.Value))
                {
                    Served += CostOf(node.Value);
                    window.Remove(node);
                }

                node = next;
            }

            if (window.Count == 0)
            {
                Windows.Dequeue();
            }
        }
    }

    private sealed class Batch(int maxWords)
    {
        private long _words;
        private long _cells;
        private long _characters;

        public List<Entry> Entries { get; } = [];

        public bool IsFull { get; private set; }

        public bool TryAdd(Entry entry)
        {
            var (words, cells) = (entry.Words, (long)entry.Words * entry.Words);
            if (Entries.Count > 0)
            {
                if (words > Entries[0].Words)
                {
                    return false;
                }

                IsFull = _words + words > maxWords || _cells + cells > maxWords * CellsPerWord
                    || _characters > Limits.BatchCharacters;
                if (IsFull)
                {
                    return false;
                }
            }

            Entries.Add(entry);
            (_words, _cells) = (_words + words, _cells + cells);
            _characters += entry.Input.CountCharacters() + entry.Input.MeasureConstraints();
            return true;
        }
    }
}
