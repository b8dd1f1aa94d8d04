using System.Diagnostics;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using Grpc.Core;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>The lead's end of one stream to one follower. Its failures are <see cref="LinkFailedException"/>s.</summary>
internal sealed class PeerStream(Link link) : IDisposable
{
    /// <summary>Bounds what a follower can make the lead hold. It allows over 10,000 hypotheses in every cell.</summary>
    private const long CacheBytesPerWord = 256 * 1024;

    private const int QuotedCharacters = 500;

    private readonly AsyncDuplexStreamingCall<V1.DecodeRequest, V1.DecodeResponse> _call = link.StartStream();
    private volatile bool _isReading;
    private volatile bool _isWriting;
    private int _disposed;

    public Link Link => link;

    public bool IsReading => _isReading;

    public bool IsWriting => _isWriting;

    /// <summary>The time spent waiting for the follower's messages.</summary>
    public TimeSpan Waited { get; set; }

    public async Task<MemberInfo> GreetAsync()
    {
        // The read comes first because it reports a refused connection better than the write does.
        var reply = ReadAsync(response =>
            RosterWire.Read(response.Welcome ?? throw new InvalidDataException("a welcome was due"))).AsTask();
        await Task.WhenAll(WriteAsync(new() { Hello = new V1.Hello { ProtocolVersion = RosterWire.ProtocolVersion } }), reply)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await reply;
    }

    /// <exception cref="PeerFailedException">The follower's profile was made for other peers.</exception>
    public async Task IntroduceAsync(V1.Roster roster)
    {
        await WriteAsync(new() { Roster = roster });
        await ReadAsync(
            response => response.Ready ?? throw new InvalidDataException("an answer to the roster was due"), isRosterReply: true);
    }

    public async Task<List<V1.Caches>> ReadCachesAsync(int place, int length, int words)
    {
        var parts = new List<V1.Caches>(1);
        var room = Limits.MessageBytes + (words * CacheBytesPerWord);
        for (var whole = false; !whole;)
        {
            whole = await ReadAsync(response => CacheWire.Collect(parts, response.Caches, place, length)
                || ((room -= response.CalculateSize()) < 0 ? throw new InvalidDataException("its caches are too large") : false));
        }

        return parts;
    }

    public async Task<MemberParse[]> ReadParsesAsync(IReadOnlyList<Sentence> batch)
    {
        var trees = batch.Select(_ => new ReceivedTrees()).ToArray();
        for (var more = true; more;)
        {
            more = await ReadAsync(response =>
            {
                BatchWire.ReadParses(response.Parses ?? throw new InvalidDataException("parses were due"), batch, trees);
                return response.Parses.More;
            });
        }

        return Array.ConvertAll(trees, received => received.ToParse());
    }

    /// <summary>A write to a stream that has ended is let pass: the read that follows it says why the stream ended.</summary>
    public async Task WriteAsync(V1.DecodeRequest request)
    {
        _isWriting = true;
        try
        {
            await _call.RequestStream.WriteAsync(request, CancellationToken.None);
        }
        catch (Exception error) when (CallEnd.IsInterruption(error) || error is InvalidOperationException)
        {
        }

        _isWriting = false;
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            _call.Dispose();
            link.EndStream();
        }
    }

    private static string Quote(string text) => text.Length <= QuotedCharacters ? text : $"{text[..QuotedCharacters]}...";

    private async ValueTask<T> ReadAsync<T>(Func<V1.DecodeResponse, T> interpret, bool isRosterReply = false)
    {
        var start = Stopwatch.GetTimestamp();
        _isReading = true;
        try
        {
            var response = await _call.ResponseStream.MoveNext(CancellationToken.None)
                ? _call.ResponseStream.Current
                : throw new IOException("it ended the stream");
            return response.Failure is { } failure
                ? throw new FollowerFailedException(Quote(failure.Message))
                : interpret(response);
        }
        catch (RpcException error) when (isRosterReply && error.StatusCode == StatusCode.FailedPrecondition)
        {
            throw new PeerFailedException($"{link.Replica} refused: {Quote(error.Status.Detail)}", error);
        }
        catch (Exception error) when (CallEnd.IsInterruption(error) || error is InvalidDataException or InvalidOperationException)
        {
            throw new LinkFailedException(Blame(error));
        }
        finally
        {
            Waited += Stopwatch.GetElapsedTime(start);
            _isReading = false;
        }
    }

    private LinkFault Blame(Exception error) => error switch
    {
        InvalidDataException or RpcException { Status.DebugException: Google.Protobuf.InvalidProtocolBufferException }
            or Google.Protobuf.InvalidProtocolBufferException =>
            new(link, FaultKind.Broken, $"broke the protocol: {Quote(error.GetBaseException().Message)}"),
        RpcException { Status.DebugException: { } cause } =>
            new(link, FaultKind.Unreachable, $"is unavailable: {cause.GetBaseException().Message}"),
        RpcException { StatusCode: StatusCode.Unavailable or StatusCode.Cancelled, Status.Detail: var detail } =>
            new(link, FaultKind.Unreachable, $"is unavailable: {Quote(detail)}"),
        RpcException { StatusCode: StatusCode.FailedPrecondition, Status.Detail: var detail } =>
            new(link, FaultKind.Broken, $"refused: {Quote(detail)}"),
        RpcException { Status: var status } =>
            new(link, FaultKind.Broken, $"answered {status.StatusCode}: {Quote(status.Detail)}"),
        _ => new(link, FaultKind.Unreachable, $"is unavailable: {error.Message}"),
    };
}

/// <summary>The follower's member threw, which the pipeline handles just as if the lead's had.</summary>
internal sealed class FollowerFailedException(string message) : Exception(message);
