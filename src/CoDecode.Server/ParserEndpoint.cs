using System.Runtime.CompilerServices;
using CoDecode.Decoding;
using CoDecode.Server.Peers;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using CoDecode.Treebanks;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.Hosting;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server;

/// <summary>The Parser service: leads the calls of clients.</summary>
internal sealed class ParserEndpoint(
    ParsePipeline pipeline,
    RemoteGroup group,
    CallLimits limits,
    Tokenizer tokenizer,
    ServerOptions options,
    IHostApplicationLifetime lifetime)
    : V1.ParserService.ParserServiceBase
{
    private const int CharactersPerWord = 6;

    /// <summary>About as many as fit, after which a call fails anyway.</summary>
    private const int WordsPerReply = 100_000;

    private static readonly WriteOptions MoreToCome = new(WriteFlags.BufferHint);

    public override async Task ParseStream(
        IAsyncStreamReader<V1.ParseStreamRequest> requestStream,
        IServerStreamWriter<V1.ParseStreamResponse> responseStream,
        ServerCallContext context)
    {
        using var admitted = limits.AdmitClient();
        var cancellation = context.CancellationToken;
        try
        {
            await foreach (var results in pipeline.ParseAsync(ReadAsync(requestStream, cancellation), cancellation))
            {
                for (var i = 0; i < results.Count; i++)
                {
                    responseStream.WriteOptions = i < results.Count - 1 ? MoreToCome : null;
                    var writing = responseStream.WriteAsync(
                        new() { Result = ResultWire.Write(results[i]) }, CancellationToken.None);
                    if (!await Patience.AwaitAsync(writing, TimeSpan.MaxValue, lifetime.ApplicationStopping, cancellation))
                    {
                        // A client that does not read must not hold up the shutdown.
                        context.GetHttpContext().Abort();
                        return;
                    }
                }
            }
        }
        catch (LimitException error)
        {
            throw limits.Refuse(error);
        }
        catch (Exception error) when (CallEnd.IsInterruption(error) || cancellation.IsCancellationRequested)
        {
            throw CallEnd.Interrupted(error, lifetime);
        }
    }

    public override Task<V1.ParseResponse> Parse(V1.ParseRequest request, ServerCallContext context) =>
        ParseAsync(request, takeTrace: null, context.CancellationToken);

    /// <summary>With <paramref name="takeTrace"/>, each sentence's chart is recorded and handed to it.</summary>
    public async Task<V1.ParseResponse> ParseAsync(
        V1.ParseRequest request, Action<ChartTrace?>? takeTrace, CancellationToken cancellation)
    {
        using var admitted = limits.AdmitClient();
        if (request.Text.Length > 0 && request.Sentences.Count > 0)
        {
            throw new RpcException(new Status(StatusCode.InvalidArgument, "give sentences or a text, not both"));
        }

        var sentences = request.Text.Length > 0
            ? RequestWire.ReadText(request.Text, request.Options, tokenizer)
            : request.Sentences.Select(sentence => RequestWire.Read(sentence, request.Options, tokenizer));
        sentences = takeTrace is null ? sentences : sentences.Select(sentence => sentence with { Trace = true });
        var response = new V1.ParseResponse();
        var bytes = 0;
        try
        {
            await foreach (var results in pipeline.ParseAsync(sentences.ToAsyncEnumerable(), CountWords(request), cancellation))
            {
                foreach (var result in results)
                {
                    response.Results.Add(Fit(ResultWire.Write(result), ref bytes, "use ParseStream"));
                    takeTrace?.Invoke(result.Trace);
                }
            }

            return response;
        }
        catch (LimitException error)
        {
            throw limits.Refuse(error);
        }
        catch (OperationCanceledException error)
        {
            throw CallEnd.Interrupted(error, lifetime);
        }
    }

    public override Task<V1.TokenizeResponse> Tokenize(V1.TokenizeRequest request, ServerCallContext context)
    {
        using var admitted = limits.AdmitClient();
        var response = new V1.TokenizeResponse();
        var bytes = 0;
        foreach (var sentence in RequestWire.ReadText(request.Text, null, tokenizer))
        {
            var tokens = new V1.TokenizedSentence { Tokens = { ResultWire.WriteTokens(sentence) } };
            response.Sentences.Add(Fit(tokens, ref bytes, "send the text in pieces"));
        }

        return Task.FromResult(response);
    }

    public override Task<V1.DescribeResponse> Describe(V1.DescribeRequest request, ServerCallContext context) =>
        DescribeAsync(request, context.CancellationToken);

    public async Task<V1.DescribeResponse> DescribeAsync(V1.DescribeRequest request, CancellationToken cancellation)
    {
        using var admitted = limits.AdmitClient();
        try
        {
            var missing = await group.ShakeHandsAsync(cancellation);
            if (missing.Count > 0 && !request.AllowMissingPeers)
            {
                throw new RpcException(new Status(StatusCode.Unavailable, MissingPeer.Explain(missing)));
            }

            return new V1.DescribeResponse
            {
                Members = { group.Roster.Select(RosterWire.Write) },
                MissingPeers = { missing.Select(ResultWire.Write) },
                Version = typeof(ParserEndpoint).Assembly.GetName().Version!.ToString(3),
                MaxWords = options.Pipeline.MaxWords,
                MaxKBest = options.Pipeline.MaxKBest,
            };
        }
        catch (PeerFailedException error)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, error.Message));
        }
        catch (OperationCanceledException error)
        {
            throw CallEnd.Interrupted(error, lifetime);
        }
    }

    /// <summary>A sentence that is too long is refused by itself, so it cannot make its call too large for the queue.</summary>
    private long CountWords(V1.ParseRequest request)
    {
        var words = request.Sentences.Sum(
            sentence => (long)Math.Clamp(
                sentence.Words.Count + (sentence.Text.Length / CharactersPerWord), 1, options.Pipeline.MaxWords));
        return Math.Clamp(words + (request.Text.Length / CharactersPerWord), 1, WordsPerReply);
    }

    /// <summary>Counts an item towards the size of its reply.</summary>
    private static T Fit<T>(T item, ref int bytes, string advice)
        where T : IMessage
    {
        bytes += 1 + CodedOutputStream.ComputeMessageSize(item);
        return bytes <= Limits.ReplyBytes ? item : throw new ReplyTooLargeException(advice);
    }

    /// <summary>Shutdown ends the reading only, so what was accepted is still answered.</summary>
    private async IAsyncEnumerable<SentenceInput> ReadAsync(
        IAsyncStreamReader<V1.ParseStreamRequest> requests, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var closing = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        while (await requests.MoveNext(closing.Token))
        {
            yield return RequestWire.Read(requests.Current.Sentence ?? new V1.Sentence(), null, tokenizer);
        }
    }
}
