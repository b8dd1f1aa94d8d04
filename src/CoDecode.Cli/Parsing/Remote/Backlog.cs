using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Cli.Parsing.Remote;

/// <summary>A sentence with its request, and the size of the message that carries it.</summary>
internal sealed record PendingSentence(SentenceInput Input, V1.Sentence Request, int Bytes);

/// <summary>Holds each sentence from when it is first sent until it is answered, however many streams that takes.</summary>
internal sealed class Backlog
{
    /// <summary>Enough to keep a server busy. A sentence counts its message and a fixed overhead.</summary>
    private const int MaxBytes = 4 << 20, OverheadBytes = 256;

    private readonly Channel<PendingSentence> _fresh = Channel.CreateBounded<PendingSentence>(128);
    private readonly Queue<PendingSentence> _unanswered = new();
    private readonly Lock _lock = new();
    private TaskCompletionSource? _room;
    private ExceptionDispatchInfo? _inputFault;
    private int _bytes;
    private volatile Action? _endSending;

    public Backlog(IAsyncEnumerable<SentenceInput> sentences, CancellationToken cancellation) =>
        _ = Task.Run(() => ReadInputAsync(sentences, cancellation), CancellationToken.None);

    public PendingSentence[] ListUnanswered()
    {
        lock (_lock)
        {
            return [.. _unanswered];
        }
    }

    /// <summary>Between streams, waits for a sentence to answer. A fault of the input comes after all that preceded it.</summary>
    public async Task<bool> WaitForWorkAsync(CancellationToken cancellation)
    {
        if (ListUnanswered().Length > 0 || await TakeFreshAsync(cancellation) is not null)
        {
            return true;
        }

        _inputFault?.Throw();
        return false;
    }

    /// <summary>What one stream sends: the unanswered sentences, then new ones. Cancel it before starting another.</summary>
    public async IAsyncEnumerable<PendingSentence> SendAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        // Not disposed, because another thread may cancel it at any time. It holds nothing beyond the stream's own token.
        var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _endSending = ending.Cancel;
        foreach (var sentence in ListUnanswered())
        {
            yield return sentence;
        }

        while (await TakeUnlessEndedAsync() is { } sentence)
        {
            yield return sentence;
        }

        async ValueTask<PendingSentence?> TakeUnlessEndedAsync()
        {
            try
            {
                return await TakeFreshAsync(ending.Token);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                return null;
            }
        }
    }

    /// <summary>Lets the current stream end once what it has sent is answered.</summary>
    public void EndSending() => _endSending?.Invoke();

    /// <summary>Lets go of the earliest unanswered sentence, if there is one.</summary>
    public PendingSentence? Answer()
    {
        lock (_lock)
        {
            if (_unanswered.TryDequeue(out var sentence) && (_bytes -= sentence.Bytes + OverheadBytes) < MaxBytes)
            {
                _room?.SetResult();
                _room = null;
            }

            return sentence;
        }
    }

    private async ValueTask<PendingSentence?> TakeFreshAsync(CancellationToken cancellation)
    {
        while (await _fresh.Reader.WaitToReadAsync(cancellation))
        {
            Task room;
            lock (_lock)
            {
                // Under the lock, so that a broken stream cannot take a sentence once its successor has listed the backlog.
                cancellation.ThrowIfCancellationRequested();
                if (_bytes < MaxBytes && _fresh.Reader.TryRead(out var sentence))
                {
                    _unanswered.Enqueue(sentence);
                    _bytes += sentence.Bytes + OverheadBytes;
                    return sentence;
                }

                room = _bytes < MaxBytes
                    ? Task.CompletedTask
                    : (_room ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await room.WaitAsync(cancellation);
        }

        return null;
    }

    private async Task ReadInputAsync(IAsyncEnumerable<SentenceInput> sentences, CancellationToken cancellation)
    {
        try
        {
            await foreach (var input in sentences.Select(Admission.CheckSize).WithCancellation(cancellation))
            {
                var message = new V1.ParseStreamRequest { Sentence = RequestWire.Write(input) };
                await _fresh.Writer.WriteAsync(new(input, message.Sentence, message.CalculateSize()), cancellation);
            }
        }
        catch (Exception error)
        {
            _inputFault = ExceptionDispatchInfo.Capture(error);
        }

        _fresh.Writer.Complete();
    }
}
