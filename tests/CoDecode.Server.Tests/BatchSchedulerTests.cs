using System.Threading.Channels;
using CoDecode.Server.Pipeline;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class BatchSchedulerTests
{
    private readonly WorkQueue _queue = new(int.MaxValue, int.MaxValue);
    private readonly Channel<(int[] Lengths, TaskCompletionSource Done)> _started =
        Channel.CreateUnbounded<(int[], TaskCompletionSource)>();

    private TaskCompletionSource? _current;

    [TestMethod]
    public async Task Submit_AWindow_IsCutIntoBatchesOfLikeLength()
    {
        Submit(CreateScheduler(batchWords: 8), [1, 4, 9, 2, 4, 1]);

        Assert.AreEqual("9 44 211", string.Join(' ', (await NextAsync(3)).Select(batch => string.Concat(batch))));
    }

    [TestMethod]
    public async Task Submit_OneCallHasOnlyLongSentences_AnotherGetsAnEqualShareOfTheCost()
    {
        var scheduler = CreateScheduler(batchWords: 100);
        Submit(scheduler, [.. Enumerable.Repeat(100, 10)]);
        Submit(scheduler, [.. Enumerable.Repeat(10, 100)]);

        // A long sentence costs 300 and a batch of short ones 120.
        Assert.AreEqual("100 10 10 10 100 10 10", string.Join(' ', (await NextAsync(7)).Select(batch => batch[0])));
    }

    [TestMethod]
    public async Task Submit_ManySmallCalls_ShareABatchWhereThatAddsNoRounds()
    {
        var scheduler = CreateScheduler(batchWords: 100);
        foreach (var length in new[] { 1, 5, 9, 3, 5 })
        {
            Submit(scheduler, [length]);
        }

        Assert.AreEqual("1|5 3 5|9", string.Join('|', (await NextAsync(3)).Select(batch => string.Join(' ', batch))));
    }

    [TestMethod]
    public async Task Submit_CallIsCancelled_ItsQueuedSentencesAreNeverDecoded()
    {
        using var cancel = new CancellationTokenSource();
        var scheduler = CreateScheduler(batchWords: 1);
        Submit(scheduler, [4, 4, 4], cancel.Token);
        Submit(scheduler, [9, 9]);

        await cancel.CancelAsync();

        Assert.AreEqual("4 9 9", string.Join(' ', (await NextAsync(3)).Select(batch => batch[0])));
    }

    private BatchScheduler CreateScheduler(int batchWords) => new(
        batch =>
        {
            var done = new TaskCompletionSource();
            _started.Writer.TryWrite(([.. batch.Select(entry => entry.Words)], done));
            return done.Task;
        },
        batchWords,
        maxBatches: 1);

    private void Submit(BatchScheduler scheduler, int[] lengths, CancellationToken cancellation = default)
    {
        Admitted[] sentences =
            [.. lengths.Select(n => new Admitted(new SentenceInput("", [.. Enumerable.Repeat("w", n)]), n, 0))];
        var window = new Window(_queue.Open(0, cancellation), sentences);
        scheduler.Submit(window.Call, sentences.Select((s, i) => new Entry(window, i, new Job(s.Input.ToSentence(), []))));
    }

    private async Task<List<int[]>> NextAsync(int count)
    {
        var batches = new List<int[]>();
        while (batches.Count < count)
        {
            _current?.SetResult();
            (var lengths, _current) = await _started.Reader.ReadAsync().AsTask().InTime();
            batches.Add(lengths);
        }

        return batches;
    }
}
