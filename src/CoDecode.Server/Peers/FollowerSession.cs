using CoDecode.Decoding;
using CoDecode.Server.Wire;
using Grpc.Core;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>
/// The follower's end of a stream from a lead. A message out of turn is an <see cref="InvalidDataException"/>, and a lead that
/// is silent for longer than <paramref name="patience"/> a <see cref="TimeoutException"/>.
/// </summary>
internal sealed class FollowerSession(
    IAsyncStreamReader<V1.DecodeRequest> requests,
    IServerStreamWriter<V1.DecodeResponse> responses,
    TimeSpan patience,
    CancellationToken stopping) : ICacheTransport
{
    private static readonly ConsensusOptions Unadvised = new() { Weight = 0, CacheSize = 1 };

    private int _members;
    private int _place;

    /// <summary>Returns a decoder for the roster that the lead names.</summary>
    /// <exception cref="ProfileMismatchException">The roster lacks a peer that the member's profile was made for.</exception>
    public async Task<MemberDecoder> ShakeHandsAsync(
        IMember self, ConsensusOptions consensus, DecoderCache decoders, CancellationToken cancellation)
    {
        var hello = (await ReadAsync(cancellation))?.Hello ?? throw new InvalidDataException("a hello was due");
        if (hello.ProtocolVersion != RosterWire.ProtocolVersion)
        {
            var reason = $"this member speaks protocol version {RosterWire.ProtocolVersion}, not {hello.ProtocolVersion}";
            throw new RpcException(new Status(StatusCode.FailedPrecondition, reason));
        }

        await WriteAsync(new() { Welcome = RosterWire.WriteWelcome(self.Info) });
        var roster = (await ReadAsync(cancellation))?.Roster ?? throw new InvalidDataException("a roster was due");
        var members = RosterWire.Read(roster, self.Info);
        (_members, _place) = (members.Length, roster.Receiver);
        MemberInfo[] others = [.. members.Where((_, m) => m != _place)];
        var options = roster.LeadListens ? Unadvised : consensus with { PeersMayBeMissing = roster.Incomplete };
        var leadPairs = TagCountWire.Read(roster, members[0], self.Info);
        var decoder = decoders.Get(roster, () => new MemberDecoder(self, others, options, leadPairs));
        await WriteAsync(new() { Ready = new V1.Ready() });
        return decoder;
    }

    /// <summary>The next batch, or null when the lead has no more.</summary>
    public async Task<V1.Batch?> ReadBatchAsync(CancellationToken cancellation) =>
        await ReadAsync(cancellation) is { } request ? request.Batch ?? throw new InvalidDataException("a batch was due") : null;

    public async ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation)
    {
        foreach (var part in CacheWire.Split(own, _place))
        {
            await WriteAsync(new() { Caches = part });
        }

        var blocks = new CacheBlock[_members - 1];
        for (var peer = 0; peer < blocks.Length; peer++)
        {
            var parts = new List<V1.Caches>(1);
            for (var whole = false; !whole;)
            {
                var request = await ReadAsync(CancellationToken.None);
                whole = CacheWire.Collect(parts, request?.Caches, peer < _place ? peer : peer + 1, own.Length);
            }

            blocks[peer] = CacheWire.Join(parts);
        }

        return blocks;
    }

    public async Task WriteParsesAsync(V1.Batch batch, MemberParse[] parses)
    {
        foreach (var part in BatchWire.WriteParses(batch, parses))
        {
            await WriteAsync(new() { Parses = part });
        }
    }

    /// <summary>Reports the failure and lets the lead hang up, so that none of its writes fails before it has read why.</summary>
    public async Task FailBatchAsync(string reason, CancellationToken cancellation)
    {
        await WriteAsync(new() { Failure = new V1.BatchFailure { Message = reason } });
        while (await ReadAsync(cancellation) is not null)
        {
        }
    }

    private async ValueTask<V1.DecodeRequest?> ReadAsync(CancellationToken cancellation)
    {
        var reading = requests.MoveNext(cancellation);
        await InTimeAsync(reading);
        return await reading ? requests.Current : null;
    }

    private async ValueTask InTimeAsync(Task step)
    {
        if (!await Patience.AwaitAsync(step, patience, stopping, CancellationToken.None))
        {
            throw new TimeoutException("the lead has fallen silent");
        }
    }

    private async ValueTask WriteAsync(V1.DecodeResponse response)
    {
        try
        {
            await InTimeAsync(responses.WriteAsync(response, CancellationToken.None));
        }
        catch (InvalidOperationException error)
        {
            throw new IOException("the lead has hung up", error);
        }
    }
}
