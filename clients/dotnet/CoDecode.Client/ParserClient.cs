using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using CoDecode.Protocol.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace CoDecode.Client;

/// <summary>A connection to a CoDecode server. Any number of threads may share one.</summary>
/// <remarks>
/// A sentence that cannot be parsed is not an error: its <see cref="Result.Status"/> says why. A call that fails as a whole
/// throws <see cref="RpcException"/>, and a cancelled one <see cref="OperationCanceledException"/>.
/// </remarks>
public sealed class ParserClient : IDisposable
{
    private const int SentencesAhead = 128;

    private static readonly WriteOptions MoreToCome = new(WriteFlags.BufferHint);

    private readonly GrpcChannel _channel;
    private readonly ParserService.ParserServiceClient _service;

    /// <summary>Creates a client. It connects at its first call.</summary>
    /// <param name="address">The server's URL, such as <c>http://127.0.0.1:50051</c>.</param>
    public ParserClient(Uri address)
        : this(address, new ParserClientOptions())
    {
    }

    /// <summary>Creates a client with credentials or other settings. It connects at its first call.</summary>
    /// <param name="address">The server's URL, such as <c>https://parser.example.org:50051</c>.</param>
    /// <param name="options">The token, the authorities to trust and the keep-alive.</param>
    /// <exception cref="ArgumentException">An option is invalid, or the token would cross a network in the clear.</exception>
    public ParserClient(Uri address, ParserClientOptions options)
    {
        ArgumentNullException.ThrowIfNull(address);
        ArgumentNullException.ThrowIfNull(options);
        _channel = Connection.Open(address, options);
        _service = new ParserService.ParserServiceClient(_channel);
    }

    /// <summary>Parses one sentence.</summary>
    /// <param name="sentence">The sentence, as words or as text.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public async Task<Result> ParseAsync(Sentence sentence, CancellationToken cancellationToken = default)
    {
        using var call = _service.ParseAsync(new ParseRequest { Sentences = { sentence } }, cancellationToken: cancellationToken);
        return (await FinishAsync(call.ResponseAsync, cancellationToken).ConfigureAwait(false)).Results[0];
    }

    /// <summary>Splits a text of up to a few thousand words into sentences and parses them.</summary>
    /// <param name="text">Running text. The results' offsets count its Unicode code points.</param>
    /// <param name="options">What to return; by default, the lead's best tree.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public async Task<IReadOnlyList<Result>> ParseTextAsync(
        string text, ParseOptions? options = null, CancellationToken cancellationToken = default)
    {
        var request = new ParseRequest { Text = text, Options = options };
        using var call = _service.ParseAsync(request, cancellationToken: cancellationToken);
        return (await FinishAsync(call.ResponseAsync, cancellationToken).ConfigureAwait(false)).Results;
    }

    /// <summary>Parses any number of sentences and yields one result for each, in order.</summary>
    /// <param name="sentences">
    /// Read in the background, only as fast as results are consumed, so it may be endless. If it throws, the sentences
    /// before the exception are still answered, and the exception is then rethrown.
    /// </param>
    /// <param name="cancellationToken">Cancels the call, as does leaving the loop over the results.</param>
    public async IAsyncEnumerable<Result> ParseStreamAsync(
        IAsyncEnumerable<Sentence> sentences, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sentences);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var token = ended.Token;
        using var call = _service.ParseStream(cancellationToken: token);
        var sending = Task.Run(() => SendAsync(sentences, call.RequestStream, token), CancellationToken.None);
        try
        {
            while (await FinishAsync(call.ResponseStream.MoveNext(CancellationToken.None), token).ConfigureAwait(false))
            {
                yield return call.ResponseStream.Current.Result;
            }

            (await sending.ConfigureAwait(false))?.Throw();
        }
        finally
        {
            await ended.CancelAsync().ConfigureAwait(false);
        }
    }

    /// <summary>Splits a text into sentences and words as the server's treebank does.</summary>
    /// <param name="text">Running text. The offsets count its Unicode code points.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public async Task<IReadOnlyList<TokenizedSentence>> TokenizeAsync(string text, CancellationToken cancellationToken = default)
    {
        using var call = _service.TokenizeAsync(new TokenizeRequest { Text = text }, cancellationToken: cancellationToken);
        return (await FinishAsync(call.ResponseAsync, cancellationToken).ConfigureAwait(false)).Sentences;
    }

    /// <summary>Lists the server's members and limits. It fails while a peer is missing.</summary>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<DescribeResponse> DescribeAsync(CancellationToken cancellationToken = default) =>
        DescribeAsync(new DescribeRequest(), cancellationToken);

    /// <summary>Lists the server's members and limits.</summary>
    /// <param name="request">With <see cref="DescribeRequest.AllowMissingPeers"/>, missing peers are listed too.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public async Task<DescribeResponse> DescribeAsync(DescribeRequest request, CancellationToken cancellationToken)
    {
        using var call = _service.DescribeAsync(request, cancellationToken: cancellationToken);
        return await FinishAsync(call.ResponseAsync, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Closes the connection and cancels the calls in progress.</summary>
    public void Dispose() => _channel.Dispose();

    /// <summary>
    /// Reports the caller's own cancellation as .NET code expects it. The channel's option for this would also report a
    /// refused connection that way.
    /// </summary>
    private static async ValueTask<T> FinishAsync<T>(Task<T> step, CancellationToken cancellation)
    {
        try
        {
            return await step.ConfigureAwait(false);
        }
        catch (RpcException error) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The call was cancelled.", error, cancellation);
        }
    }

    private static async Task ReadAheadAsync(
        IAsyncEnumerable<Sentence> sentences, ChannelWriter<Sentence> ready, CancellationToken cancellation)
    {
        try
        {
            await foreach (var sentence in sentences.WithCancellation(cancellation).ConfigureAwait(false))
            {
                // A copy, since the caller may fill the same message again while this one waits.
                await ready.WriteAsync(sentence.Clone(), cancellation).ConfigureAwait(false);
            }

            ready.Complete();
        }
        catch (Exception error)
        {
            ready.Complete(error);
        }
    }

    /// <summary>Returns the failure, if any. Where the call itself broke, the reading side reports the cause first.</summary>
    private static async Task<ExceptionDispatchInfo?> SendAsync(
        IAsyncEnumerable<Sentence> sentences, IClientStreamWriter<ParseStreamRequest> requests, CancellationToken cancellation)
    {
        // Reading a little ahead shows whether another sentence is ready, so that only the last of a run is flushed.
        var ready = Channel.CreateBounded<Sentence>(SentencesAhead);
        _ = Task.Run(() => ReadAheadAsync(sentences, ready.Writer, cancellation), CancellationToken.None);
        try
        {
            try
            {
                await foreach (var sentence in ready.Reader.ReadAllAsync(cancellation).ConfigureAwait(false))
                {
                    requests.WriteOptions = ready.Reader.Count > 0 ? MoreToCome : null;
                    var request = new ParseStreamRequest { Sentence = sentence };
                    await requests.WriteAsync(request, CancellationToken.None).ConfigureAwait(false);
                }
            }
            finally
            {
                await requests.CompleteAsync().ConfigureAwait(false);
            }

            return null;
        }
        catch (Exception error)
        {
            return ExceptionDispatchInfo.Capture(error);
        }
    }
}
