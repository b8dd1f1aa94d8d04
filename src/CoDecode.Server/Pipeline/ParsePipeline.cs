using System.Runtime.CompilerServices;
using System.Threading.Channels;
using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>
/// Turns streams of sentences into streams of results in the same order. Whatever is waiting, up to a window of some
/// thousands of words, is decoded together, so a lone sentence never waits for company. Streams share the threads.
/// </summary>
public sealed class ParsePipeline : IDisposable
{
    private const int WindowsAhead = 2;

    private readonly IMemberGroup _group;
    private readonly WindowDecoder _decoder;
    private readonly int _maxWords;
    private readonly int _windowWords;

    /// <summary>Decodes on the thread pool with members in this process. The first one leads.</summary>
    /// <exception cref="ProfileMismatchException">A member's profile was made for other models.</exception>
    public ParsePipeline(IReadOnlyList<(IMember Member, ConsensusOptions Consensus)> members, PipelineOptions options)
        : this(new LocalGroup(members), options)
    {
    }

    internal ParsePipeline(IMemberGroup group, PipelineOptions options)
    {
        var batchesAtOnce = options.Threads * group.BatchesPerThread;
        _group = group;
        _decoder = new WindowDecoder(group, options.BatchWords, batchesAtOnce);
        _maxWords = options.MaxWords;
        _windowWords = (int)Math.Min((long)options.BatchWords * Math.Max(8, batchesAtOnce), 200_000);
    }

    public IReadOnlyList<string> Names => [.. _group.Roster.Select(member => member.Name)];

    /// <summary>
    /// Yields runs of results; output should be flushed after each. The input is read only a few windows ahead of the
    /// consumer. If it throws, the sentences before the exception are answered first.
    /// </summary>
    public async IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(
        IAsyncEnumerable<SentenceInput> sentences, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = ended.Token;
        var waiting = Channel.CreateBounded<SentenceInput>(Math.Max(16, _windowWords / 16));
        var windows = Channel.CreateBounded<Task<SentenceResult[]>>(WindowsAhead);

        // Neither task is awaited: their failures arrive through the channels, and a read from a terminal cannot be cancelled.
        _ = Task.Run(() => AdmitAsync(sentences, waiting, token), CancellationToken.None);
        _ = DispatchAsync(waiting, windows, token);
        try
        {
            await foreach (var window in windows.Reader.ReadAllAsync(token))
            {
                yield return await window;
            }
        }
        finally
        {
            await ended.CancelAsync();
        }
    }

    public void Dispose() => _decoder.Dispose();

    private async Task AdmitAsync(
        IAsyncEnumerable<SentenceInput> sentences, ChannelWriter<SentenceInput> waiting, CancellationToken cancellation)
    {
        try
        {
            await foreach (var sentence in sentences.WithCancellation(cancellation))
            {
                await waiting.WriteAsync(Admission.Check(sentence, _maxWords), cancellation);
            }

            waiting.Complete();
        }
        catch (Exception error)
        {
            waiting.Complete(error);
        }
    }

    private async Task DispatchAsync(
        ChannelReader<SentenceInput> waiting, ChannelWriter<Task<SentenceResult[]>> windows, CancellationToken cancellation)
    {
        try
        {
            while (await windows.WaitToWriteAsync(cancellation) && await waiting.WaitToReadAsync(cancellation))
            {
                await windows.WriteAsync(_decoder.DecodeAsync(TakeWindow(waiting), cancellation), cancellation);
            }

            windows.Complete();
        }
        catch (Exception error)
        {
            windows.Complete(error);
        }
    }

    private List<SentenceInput> TakeWindow(ChannelReader<SentenceInput> waiting)
    {
        var window = new List<SentenceInput>();
        for (var weight = 0L; weight < _windowWords && waiting.TryRead(out var sentence);)
        {
            window.Add(sentence);

            // Long k-best lists and constraints take room, so fewer of them are held at once.
            weight += Math.Max(sentence.Words.Count, 1L) * (1 + (Math.Clamp(sentence.KBest, 1, Limits.KBest) / 10));
            weight += sentence.Required.Count + sentence.Forbidden.Count;
        }

        return window;
    }
}
