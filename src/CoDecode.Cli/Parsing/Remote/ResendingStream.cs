using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using Grpc.Core;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Cli.Parsing.Remote;

/// <summary>
/// One result for each sentence, over as many calls as it takes. Results come in the order sent, so what a broken call
/// left unanswered is exactly the backlog.
/// </summary>
internal sealed class ResendingStream(ServerLink link, Backlog backlog, CancellationToken cancellation) : IAsyncDisposable
{
    private IAsyncEnumerator<V1.Result>? _replies;
    private Outage? _outage;
    private long _answered;

    /// <summary>The server's limit, once a sentence has run into it. It changes only between calls.</summary>
    private int _maxBytes = int.MaxValue;

    /// <summary>The next result, or null after the last.</summary>
    public async ValueTask<SentenceResult?> NextAsync()
    {
        try
        {
            while (_replies is not null || await OpenAsync())
            {
                RpcException fault;
                try
                {
                    if (await _replies!.MoveNextAsync())
                    {
                        return Accept(_replies.Current);
                    }

                    fault = new RpcException(new Status(StatusCode.Unavailable, "the server ended the stream early"));
                }
                catch (RpcException error)
                {
                    fault = error;
                }

                await DisposeAsync();
                await MendAsync(fault);
            }

            return null;
        }
        catch (ServerLostException error)
        {
            var count = _answered == 1 ? "1 sentence was" : $"{_answered} sentences were";
            throw new IOException($"{error.Message}; {count} answered", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_replies is { } replies)
        {
            _replies = null;
            await replies.DisposeAsync();
        }
    }

    /// <summary>No call is opened without a sentence, so a server may come and go while the input is idle.</summary>
    private async Task<bool> OpenAsync()
    {
        if (!await backlog.WaitForWorkAsync(cancellation))
        {
            return false;
        }

        // A sentence refused here goes as an empty one, whose reply keeps its place and names the members.
        var requests = backlog.SendAsync(CancellationToken.None).Select(sentence => RefusalOf(sentence) is null
            ? sentence.Request
            : RequestWire.Write(new SentenceInput(sentence.Input.Id, []) { Members = sentence.Input.Members }));
        _replies = link.Client.ParseStreamAsync(requests, cancellation).GetAsyncEnumerator(CancellationToken.None);
        return true;
    }

    private Refusal? RefusalOf(PendingSentence sentence) => sentence.Input.Refusal ?? (sentence.Bytes <= _maxBytes
        ? null
        : new Refusal(Outcome.TooLong, $"the sentence takes {sentence.Bytes} bytes, and --max-message-bytes is {_maxBytes}"));

    private SentenceResult Accept(V1.Result reply)
    {
        var sentence = backlog.Answer() ?? throw link.Failure("the server sent a result too many");
        (_answered, _outage) = (_answered + 1, null);
        link.NoteProgress();
        return RefusalOf(sentence) is { } refusal
            ? SentenceResult.Refused(sentence.Input, refusal, reply.Members.Select(member => member.Name))
            : ResultWire.Read(reply, sentence.Input);
    }

    private async Task MendAsync(RpcException fault)
    {
        var unanswered = backlog.ListUnanswered();
        if (unanswered.Length == 0)
        {
            return;
        }

        if (fault.IsOversized())
        {
            // The error does not say which sentence it was, but the limit does.
            var largest = unanswered.Max(sentence => RefusalOf(sentence) is null ? sentence.Bytes : 0);
            if (await link.MeasureMessageLimitAsync(largest, cancellation) is var limit && limit < largest)
            {
                _maxBytes = limit;
                return;
            }
        }

        _outage = await link.RecoverAsync(fault, _outage, cancellation);

        // The server that answers now may have another limit.
        _maxBytes = int.MaxValue;
    }
}
