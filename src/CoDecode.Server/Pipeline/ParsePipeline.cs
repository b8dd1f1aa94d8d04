using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>
/// Turns streams of sentences into streams of results in the same order. Whatever is waiting, up to a window of some
/// thousands of words, is decoded together, so a lone sentence never waits for company. Streams share the threads.
/// </summary>
public sealed class ParsePipeline
{
    private const int WindowsAhead = 2;

    private readonly IMemberGroup _group;
    private readonly PipelineOptions _options;
    private readonly Telemetry? _telemetry;
    private readonly BatchScheduler _scheduler;
    private readonly WorkQueue _queue;
    private readonly long _windowWords;

    /// <summary>Decodes on the thread pool with members in this process. The first one leads.</summary>
    /// <exception cref="ProfileMismatchException">A member's profile was made for other models.</exception>
    public ParsePipeline(IReadOnlyList<(IMember Member, ConsensusOptions Consensus)> members, PipelineOptions options)
        : this(new LocalGroup(members), options with { MaxQueuedWords = int.MaxValue })
    {
    }

    internal ParsePipeline(IMemberGroup group, PipelineOptions options, Telemetry? telemetry = null)
    {
        var maxBatches = options.MaxBatches ?? (options.Threads * group.BatchesPerThread);
        (_group, _options, _telemetry) = (group, options, telemetry);
        _scheduler = new BatchScheduler(
            new BatchDecoder(group, new StageRunner(options.Stages)).DecodeAsync, options.BatchWords, maxBatches);
        _windowWords = Math.Min((long)options.BatchWords * Math.Max(8, maxBatches), 200_000);
        _queue = new WorkQueue(options.MaxQueuedWords, wordsPerCall: (WindowsAhead + 2) * _windowWords);
        telemetry?.Meter.CreateObservableGauge("codecode.queued_words", () => _queue.Queued, null, "Words not yet decoded.");
    }

    public IReadOnlyList<string> Names => [.. _group.Roster.Select(member => member.Name)];

    /// <summary>
    /// Yields runs of results; output should be flushed after each. The input is read only a few windows ahead of the
    /// consumer. If it throws, the sentences before the exception are answered first.
    /// </summary>
    public IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(
        IAsyncEnumerable<SentenceInput> sentences, CancellationToken cancellation = default) =>
        ParseAsync(sentences, reservedWords: 0, cancellation);

    /// <exception cref="LimitException">The queue is full, or has no room for the words of a call that arrived whole.</exception>
    internal async IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(
        IAsyncEnumerable<SentenceInput> sentences, long reservedWords, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var call = _queue.Open(reservedWords, ended.Token);
        var waiting = Channel.CreateUnbounded<Admitted>();
        var windows = Channel.CreateBounded<Window>(WindowsAhead);

        // Neither task is awaited: their failures arrive through the channels, and a read from a terminal cannot be cancelled.
        _ = Task.Run(() => AdmitAsync(sentences, waiting, call), CancellationToken.None);
        _ = DispatchAsync(waiting, windows, call);
        try
        {
            await foreach (var window in windows.Reader.ReadAllAsync(call.Cancellation))
            {
                var results = await window.Results.WaitAsync(call.Cancellation);
                for (var i = 0; _telemetry is not null && i < results.Length; i++)
                {
                    _telemetry.CountResult(results[i], Stopwatch.GetElapsedTime(window.Sentences[i].Time));
                }

                yield return results;
                call.Release(window.Sentences.Sum(sentence => sentence.Weight));
            }
        }
        finally
        {
            await ended.CancelAsync();
        }
    }

    private async Task AdmitAsync(IAsyncEnumerable<SentenceInput> sentences, ChannelWriter<Admitted> waiting, WorkQueue.Call call)
    {
        try
        {
            await foreach (var sentence in sentences.WithCancellation(call.Cancellation))
            {
                var input = Admission.Check(sentence, _options);
                var weight = WorkQueue.WeightOf(input);
                var room = call.HoldAsync(weight);
                waiting.TryWrite(new Admitted(input, weight, Stopwatch.GetTimestamp()));
                await room;
            }

            waiting.Complete();
        }
        catch (Exception error)
        {
            waiting.Complete(error);
        }
    }

    private async Task DispatchAsync(ChannelReader<Admitted> waiting, ChannelWriter<Window> windows, WorkQueue.Call call)
    {
        try
        {
            while (await windows.WaitToWriteAsync(call.Cancellation) && await waiting.WaitToReadAsync(call.Cancellation))
            {
                var mismatch = await GatherAsync(call.Cancellation);
                var window = new Window(call, TakeWindow(waiting));
                _scheduler.Submit(call, Sift(window, mismatch));
                await windows.WriteAsync(window, call.Cancellation);
            }

            windows.Complete();
        }
        catch (Exception error)
        {
            windows.Complete(error);
        }
    }

    private async ValueTask<Refusal?> GatherAsync(CancellationToken cancellation)
    {
        try
        {
            await _group.GatherAsync(cancellation);
            return null;
        }
        catch (PeerFailedException error)
        {
            return new Refusal(Outcome.PeerFailed, error.Message);
        }
    }

    private List<Admitted> TakeWindow(ChannelReader<Admitted> waiting)
    {
        var window = new List<Admitted>();
        for (var weight = 0L; weight < _windowWords && waiting.TryRead(out var sentence); weight += sentence.Weight)
        {
            window.Add(sentence);
        }

        return window;
    }

    /// <summary>Answers the sentences that cannot be decoded, and returns the others.</summary>
    private List<Entry> Sift(Window window, Refusal? mismatch)
    {
        var (missing, isComplete, roster) = (_group.Missing, _group.IsRosterComplete, _group.Roster);
        string[] names = [.. roster.Select(member => member.Name)];
        var entries = new List<Entry>(window.Sentences.Count);
        for (var i = 0; i < window.Sentences.Count; i++)
        {
            var input = window.Sentences[i].Input;
            var wanted = input.Members.Among(names);
            var refusal = input.Refusal ?? mismatch;
            var rosterFault = refusal is null ? Admission.FindRosterFault(input, roster, names) : null;

            // A name or a label that the roster lacks may be that of a peer that has never answered.
            if (refusal is null && missing.Count > 0 && (rosterFault is null ? input.RequireAllPeers : !isComplete))
            {
                window.Answer(i, SentenceResult.RefusedFor(missing, input, wanted));
            }
            else if ((refusal ?? rosterFault) is { } reason)
            {
                window.Answer(i, SentenceResult.Refused(input, reason, wanted));
            }
            else
            {
                entries.Add(new Entry(window, i, new Job(input.ToSentence(), wanted)));
            }
        }

        return entries;
    }
}
