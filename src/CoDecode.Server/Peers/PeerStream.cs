using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using Grpc.Core;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>The lead's end of one stream to one follower. Its failures are reported under the peer's name.</summary>
internal sealed class PeerStream(Peer peer, CancellationToken abort) : IDisposable
{
    private readonly AsyncDuplexStreamingCall<V1.DecodeRequest, V1.DecodeResponse> _call =
        peer.Client.Decode(cancellationToken: abort);

    public async Task<MemberInfo> GreetAsync()
    {
        // The read comes first because it reports a refused connection better than the write does.
        var reply = ReadAsync(response =>
            RosterWire.Read(response.Welcome ?? throw new InvalidDataException("a welcome was due"))).AsTask();
        await Task.WhenAll(reply, WriteAsync(new() { Hello = new V1.Hello { ProtocolVersion = RosterWire.ProtocolVersion } }));
        return await reply;
    }

    public async Task IntroduceAsync(IReadOnlyList<MemberInfo> roster, int place, bool leadListens)
    {
        peer.Name = roster[place].Name;
        var members = roster.Select(RosterWire.Write);
        var message = new V1.Roster { Members = { members }, Receiver = place, LeadListens = leadListens };
        await WriteAsync(new() { Roster = message });
        await ReadAsync(response => response.Ready ?? throw new InvalidDataException("an answer to the roster was due"));
    }

    public async Task<List<V1.Caches>> ReadCachesAsync(int place, int length)
    {
        var parts = new List<V1.Caches>(1);
        for (var whole = false; !whole;)
        {
            whole = await ReadAsync(response => CacheWire.Collect(parts, response.Caches, place, length));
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

    public async Task WriteAsync(V1.DecodeRequest request)
    {
        try
        {
            await _call.RequestStream.WriteAsync(request, CancellationToken.None);
        }
        catch (Exception error)
            when (error is RpcException or IOException or InvalidOperationException or OperationCanceledException)
        {
            throw Blame(error);
        }
    }

    public void Dispose() => _call.Dispose();

    private async ValueTask<T> ReadAsync<T>(Func<V1.DecodeResponse, T> interpret)
    {
        try
        {
            var response = await _call.ResponseStream.MoveNext(CancellationToken.None)
                ? _call.ResponseStream.Current
                : throw new IOException("it ended the stream");

            // The follower's member threw, which the pipeline handles just as if the lead's had.
            return response.Failure is { } failure ? throw new InvalidOperationException(failure.Message) : interpret(response);
        }
        catch (Exception error) when (error is RpcException or IOException or InvalidDataException or OperationCanceledException)
        {
            throw Blame(error);
        }
    }

    private PeerFailedException Blame(Exception error) => error switch
    {
        _ when abort.IsCancellationRequested => new($"{peer} did not answer in time", new TimeoutException()),
        InvalidDataException => new($"{peer} broke the protocol: {error.Message}", error),
        RpcException { Status.DebugException: { } cause } =>
            new($"{peer} is unavailable: {cause.GetBaseException().Message}", error),
        RpcException { StatusCode: StatusCode.FailedPrecondition } refusal =>
            new($"{peer} refused: {refusal.Status.Detail}", error) { IsMismatch = true },
        RpcException { Status: var status } => new($"{peer} answered {status.StatusCode}: {status.Detail}", error),
        _ => new($"{peer} is unavailable: {error.Message}", error),
    };
}
