using CoDecode.Protocol.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace CoDecode.Benchmarks.Load;

/// <summary>How many streams are open, and how many unanswered sentences each may have.</summary>
internal sealed record LoadShape(int Streams, int InFlight);

/// <summary>Keeps a lead busy. It uses the bare generated client, so that no retry can hide a loss.</summary>
internal sealed class LoadClient : IDisposable
{
    private readonly GrpcChannel _channel;
    private readonly ParserService.ParserServiceClient _service;
    private readonly LoadShape _shape;

    public LoadClient(string url, LoadShape shape)
    {
        var handler = new SocketsHttpHandler { UseProxy = false, EnableMultipleHttp2Connections = true };
        _channel = GrpcChannel.ForAddress(url, new GrpcChannelOptions { HttpHandler = handler, DisposeHttpClient = true });
        _service = new ParserService.ParserServiceClient(_channel);
        _shape = shape;
    }

    /// <summary>Ends when all streams have, or when no result has come for too long. The ledger then shows any loss.</summary>
    public async Task RunAsync(Ledger ledger)
    {
        using var stalled = new CancellationTokenSource(Poll.Patience);
        var failures = await Task.WhenAll(Enumerable.Range(0, _shape.Streams).Select(id => StreamAsync(id, ledger, stalled)));
        foreach (var (failure, count) in failures.OfType<string>().CountBy(failure => failure))
        {
            Console.Error.WriteLine($"{count} streams failed: {failure}");
        }
    }

    /// <summary>Parses one sentence beside the load, to see whether the lead has its peer.</summary>
    public async Task<bool> HasPeerAsync(Sample sample)
    {
        var request = new ParseRequest { Sentences = { new Sentence { Words = { sample.Words } } } };
        var reply = await _service.ParseAsync(request, deadline: DateTime.UtcNow + Poll.Patience);
        return reply.Results[0].MissingPeers.Count == 0;
    }

    public void Dispose() => _channel.Dispose();

    /// <summary>Returns why the stream failed, if it did.</summary>
    private async Task<string?> StreamAsync(int stream, Ledger ledger, CancellationTokenSource stalled)
    {
        using var room = new SemaphoreSlim(_shape.InFlight);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stalled.Token);
        using var call = _service.ParseStream(cancellationToken: ended.Token);
        var sending = SendAsync(stream, ledger, call.RequestStream, room, ended.Token);
        try
        {
            await foreach (var response in call.ResponseStream.ReadAllAsync())
            {
                ledger.Record(stream, response.Result);
                stalled.CancelAfter(Poll.Patience);
                room.Release();
            }

            return null;
        }
        catch (RpcException error)
        {
            return stalled.IsCancellationRequested
                ? $"no result came for {Poll.Patience.TotalSeconds} s."
                : $"{error.StatusCode}: {error.Status.Detail}";
        }
        finally
        {
            // Whatever broke the sending side has also ended the call, and is reported above.
            await ended.CancelAsync();
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task SendAsync(
        int stream, Ledger ledger, IClientStreamWriter<ParseStreamRequest> requests, SemaphoreSlim room, CancellationToken ended)
    {
        while (!ledger.AllIssued)
        {
            await room.WaitAsync(ended);
            if (ledger.Issue(stream) is { } sentence)
            {
                await requests.WriteAsync(new ParseStreamRequest { Sentence = sentence }, CancellationToken.None);
            }
            else
            {
                room.Release();
                await Poll.UntilAsync(() => !ledger.IsHeld || ended.IsCancellationRequested);
            }
        }

        await requests.CompleteAsync();
    }
}
