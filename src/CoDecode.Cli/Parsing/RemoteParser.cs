using System.Collections.Concurrent;
using CoDecode.Client;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using CoDecode.Treebanks;
using Grpc.Core;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Cli.Parsing;

/// <summary>A server, reached through the .NET client. A failed call becomes an <see cref="IOException"/>.</summary>
internal sealed class RemoteParser(Uri address) : IParser
{
    private const int MaxRun = 256;

    private static readonly TimeSpan DescribeTimeout = TimeSpan.FromSeconds(45);

    private readonly ParserClient _client = new(address);

    public async Task<V1.DescribeResponse> DescribeAsync()
    {
        try
        {
            return await ExplainAsync(_client.DescribeAsync()).WaitAsync(DescribeTimeout);
        }
        catch (TimeoutException error)
        {
            throw Failure("the server did not answer in time", error);
        }
    }

    public async Task<IReadOnlyList<string>> ListMembersAsync() =>
        [.. (await DescribeAsync()).Members.Select(member => member.Name)];

    public IReadOnlyList<IReadOnlyList<TextToken>> Split(string text) =>
        [.. ExplainAsync(_client.TokenizeAsync(text)).GetAwaiter().GetResult().Select(ResultWire.Read)];

    public async IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(IAsyncEnumerable<SentenceInput> sentences)
    {
        var unanswered = new ConcurrentQueue<SentenceInput>();
        var requests = sentences.Select(Admission.CheckSize).Select(input =>
        {
            unanswered.Enqueue(input);

            // A sentence refused here goes as an empty one, whose reply keeps its place and names the members.
            return RequestWire.Write(input.Refusal is null ? input : new SentenceInput(input.Id, []) { Members = input.Members });
        });
        using var stop = new CancellationTokenSource();
        await using var replies = _client.ParseStreamAsync(requests, stop.Token).GetAsyncEnumerator();
        List<SentenceResult> run = [];
        var next = replies.MoveNextAsync().AsTask();
        try
        {
            while (await ExplainAsync(next))
            {
                var reply = replies.Current;
                var input = unanswered.TryDequeue(out var sent) ? sent : throw Failure("the server sent a result too many");
                run.Add(input.Refusal is { } refusal
                    ? SentenceResult.Refused(input, refusal, reply.Members.Select(member => member.Name))
                    : ResultWire.Read(reply, input));

                // Output is flushed after each run, so a run takes the replies that have already arrived.
                next = replies.MoveNextAsync().AsTask();
                if (run.Count == MaxRun || next is not { IsCompletedSuccessfully: true, Result: true })
                {
                    yield return run;
                    run = [];
                }
            }
        }
        finally
        {
            // An enumerator cannot be disposed in the middle of a step.
            await stop.CancelAsync();
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose() => _client.Dispose();

    private async Task<T> ExplainAsync<T>(Task<T> call)
    {
        try
        {
            return await call;
        }
        catch (RpcException error)
        {
            throw Failure(error.Status.DebugException?.GetBaseException().Message ?? error.Status.Detail, error);
        }
    }

    private IOException Failure(string reason, Exception? inner = null) =>
        new($"{address.Scheme}://{address.Authority}: {reason}", inner);
}
