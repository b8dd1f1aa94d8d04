using System.Runtime.CompilerServices;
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
    ParsePipeline pipeline, RemoteGroup group, Tokenizer tokenizer, ServerOptions options, IHostApplicationLifetime lifetime)
    : V1.ParserService.ParserServiceBase
{
    private static readonly WriteOptions MoreToCome = new(WriteFlags.BufferHint);

    public override async Task ParseStream(
        IAsyncStreamReader<V1.ParseStreamRequest> requestStream,
        IServerStreamWriter<V1.ParseStreamResponse> responseStream,
        ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        try
        {
            await foreach (var results in pipeline.ParseAsync(ReadAsync(requestStream, cancellation), cancellation))
            {
                for (var i = 0; i < results.Count; i++)
                {
                    responseStream.WriteOptions = i < results.Count - 1 ? MoreToCome : null;
                    await responseStream.WriteAsync(new() { Result = ResultWire.Write(results[i]) }, CancellationToken.None);
                }
            }
        }
        catch (Exception error) when (CallEnd.IsInterruption(error) || cancellation.IsCancellationRequested)
        {
            throw CallEnd.Interrupted(error, lifetime);
        }
    }

    public override async Task<V1.ParseResponse> Parse(V1.ParseRequest request, ServerCallContext context)
    {
        if (request.Text.Length > 0 && request.Sentences.Count > 0)
        {
            throw new RpcException(new Status(StatusCode.InvalidArgument, "give sentences or a text, not both"));
        }

        var sentences = request.Text.Length > 0
            ? RequestWire.ReadText(request.Text, request.Options, tokenizer)
            : request.Sentences.Select(sentence => RequestWire.Read(sentence, request.Options, tokenizer));
        var response = new V1.ParseResponse();
        var bytes = 0;
        await foreach (var results in pipeline.ParseAsync(sentences.ToAsyncEnumerable(), context.CancellationToken))
        {
            response.Results.Add(results.Select(result => Fit(ResultWire.Write(result), ref bytes, "use ParseStream")));
        }

        return response;
    }

    public override Task<V1.TokenizeResponse> Tokenize(V1.TokenizeRequest request, ServerCallContext context)
    {
        var response = new V1.TokenizeResponse();
        var bytes = 0;
        foreach (var sentence in RequestWire.ReadText(request.Text, null, tokenizer))
        {
            var tokens = new V1.TokenizedSentence { Tokens = { ResultWire.WriteTokens(sentence) } };
            response.Sentences.Add(Fit(tokens, ref bytes, "send the text in pieces"));
        }

        return Task.FromResult(response);
    }

    public override async Task<V1.DescribeResponse> Describe(V1.DescribeRequest request, ServerCallContext context)
    {
        try
        {
            return new V1.DescribeResponse
            {
                Members = { (await group.ShakeHandsAsync(context.CancellationToken)).Select(RosterWire.Write) },
                Version = typeof(ParserEndpoint).Assembly.GetName().Version!.ToString(3),
                MaxWords = options.Pipeline.MaxWords,
                MaxKBest = Limits.KBest,
            };
        }
        catch (PeerFailedException error)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, error.Message));
        }
    }

    /// <summary>Counts an item towards the size of its reply.</summary>
    private static T Fit<T>(T item, ref int bytes, string advice)
        where T : IMessage
    {
        bytes += 1 + CodedOutputStream.ComputeMessageSize(item);
        return bytes <= Limits.ReplyBytes
            ? item
            : throw new RpcException(new Status(StatusCode.ResourceExhausted, $"the reply would exceed 4 MB; {advice}"));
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
