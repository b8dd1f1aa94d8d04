using CoDecode.Cli.Parsing.Remote;
using CoDecode.Client;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Cli.Parsing;

/// <summary>A server, reached through the .NET client. A lasting failure becomes an <see cref="IOException"/>.</summary>
internal sealed class RemoteParser : IParser
{
    private const int MaxRun = 256;

    private static readonly TimeSpan DescribeTimeout = TimeSpan.FromSeconds(45);

    private readonly ServerLink _link;
    private readonly RemoteTokenizer _tokenizer;

    /// <param name="reconnect">How long to keep trying a server that was reached and then lost.</param>
    public RemoteParser(
        Uri address, ParserClientOptions? options = null, TimeSpan reconnect = default, Action<string>? note = null)
    {
        _link = new ServerLink(address, options ?? new(), reconnect, note ?? Terminal.Note);
        _tokenizer = new RemoteTokenizer(_link);
    }

    /// <summary>A frozen server is noticed after twice this.</summary>
    public static TimeSpan KeepAlive { get; } = TimeSpan.FromSeconds(5);

    public Task<V1.DescribeResponse> DescribeAsync() => _link.CallAsync(async () =>
    {
        try
        {
            return await _link.Client.DescribeAsync(new V1.DescribeRequest { AllowMissingPeers = true }, default)
                .WaitAsync(DescribeTimeout);
        }
        catch (TimeoutException error)
        {
            throw _link.Failure("the server did not answer in time", error);
        }
    });

    public async Task<IReadOnlyList<string>?> ListMembersAsync()
    {
        var server = await DescribeAsync();
        string[] names = [.. server.Members.Select(member => member.Name)];
        return server.MissingPeers.All(peer => names.Contains(peer.Name)) ? names : null;
    }

    public IReadOnlyList<IReadOnlyList<TextToken>> Split(string text) => _tokenizer.SplitAsync(text).GetAwaiter().GetResult();

    public async IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(IAsyncEnumerable<SentenceInput> sentences)
    {
        using var stop = new CancellationTokenSource();
        await _link.GreetAsync(stop.Token);
        var backlog = new Backlog(sentences, stop.Token);

        // Otherwise idle streams could hold all of --max-streams while their clients wait to have more text tokenized.
        _link.WhenBusy = backlog.EndSending;
        await using var results = new ResendingStream(_link, backlog, stop.Token);
        List<SentenceResult> run = [];
        var next = results.NextAsync().AsTask();
        try
        {
            while (await next is { } result)
            {
                run.Add(result);

                // Output is flushed after each run, so a run takes the replies that have already arrived.
                next = results.NextAsync().AsTask();
                if (run.Count == MaxRun || next is not { IsCompletedSuccessfully: true, Result: not null })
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

    public void Dispose() => _link.Dispose();
}
