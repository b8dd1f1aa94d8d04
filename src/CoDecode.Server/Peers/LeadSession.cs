using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>A stream to each peer, all under one roster. It carries one batch at a time, until any failure.</summary>
internal sealed class LeadSession : ICacheTransport, IDisposable
{
    private readonly CancellationTokenSource _abort = new();
    private readonly PeerStream[] _streams;
    private readonly TimeSpan _timeout;
    private MemberDecoder _decoder = null!;

    private LeadSession(IReadOnlyList<Peer> peers, TimeSpan timeout)
    {
        _timeout = timeout;
        _streams = [.. peers.Select(peer => new PeerStream(peer, _abort.Token))];
    }

    /// <summary>The lead, then the peers: stream <c>p</c> reaches member <c>p + 1</c>.</summary>
    public MemberInfo[] Roster { get; private set; } = [];

    public static async Task<LeadSession> OpenAsync(
        IMember lead, IReadOnlyList<Peer> peers, ServerOptions options, CancellationToken cancellation)
    {
        var session = new LeadSession(peers, options.PeerTimeout);
        try
        {
            using var link = cancellation.Register(session._abort.Cancel);
            var others = await session.InTimeAsync(Task.WhenAll(session._streams.Select(stream => stream.GreetAsync())));
            var roster = session.Roster = MemberNames.MakeUnique([lead.Info, .. others]);
            session._decoder = CreateDecoder(lead, roster[1..], options.Consensus);
            await session.InTimeAsync(Task.WhenAll(
                session._streams.Select((stream, p) => stream.IntroduceAsync(roster, p + 1, options.LeadListens))));
            return session;
        }
        catch
        {
            session.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw;
        }
    }

    public async Task<Dictionary<string, MemberParse[]>> DecodeAsync(
        IReadOnlyList<Job> batch, ComputeGate gate, CancellationToken cancellation)
    {
        using var link = cancellation.Register(_abort.Cancel);
        Sentence[] sentences = [.. batch.Select(job => job.Sentence)];
        await InTimeAsync(Task.WhenAll(
            _streams.Select((stream, p) =>
                stream.WriteAsync(new() { Batch = BatchWire.WriteBatch(batch, Roster[p + 1].Name) }))));
        try
        {
            var own = _streams.Length == 0
                ? await gate.DecodeAloneAsync(_decoder, sentences, cancellation)
                : await gate.DecodeAsync(_decoder, sentences, this, cancellation);
            var others = await InTimeAsync(Task.WhenAll(_streams.Select(stream => stream.ReadParsesAsync(sentences))));
            return Roster.Select(member => member.Name).Zip(others.Prepend(own)).ToDictionary();
        }
        catch (PeerProtocolException error)
        {
            throw new PeerFailedException($"peer '{error.Peer}' broke the protocol: {error.Reason}", error);
        }
    }

    /// <summary>Every stream is read while it is written, or two large blocks could wait for each other's flow control.</summary>
    public async ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation)
    {
        var parts = CacheWire.Split(own, member: 0);
        var reads = _streams.Select((stream, p) => stream.ReadCachesAsync(p + 1, own.Length)).ToArray();
        await InTimeAsync(Task.WhenAll([.. reads, .. _streams.Select((_, p) => SendRoundAsync(p, parts, reads))]));
        return Array.ConvertAll(reads, read => CacheWire.Join(read.Result));
    }

    public void Dispose()
    {
        foreach (var stream in _streams)
        {
            stream.Dispose();
        }

        _abort.Dispose();
    }

    /// <summary>A server without peers keeps its profile for the calls in which it follows.</summary>
    private static MemberDecoder CreateDecoder(IMember lead, MemberInfo[] peers, ConsensusOptions consensus)
    {
        try
        {
            return new MemberDecoder(lead, peers, peers.Length == 0 ? consensus with { Profile = null } : consensus);
        }
        catch (ProfileMismatchException error)
        {
            throw new PeerFailedException(error.Message, error) { IsMismatch = true };
        }
    }

    /// <summary>Sends a follower the lead's caches at once, and then those of the other followers as they arrive.</summary>
    private async Task SendRoundAsync(int receiver, V1.Caches[] own, Task<List<V1.Caches>>[] reads)
    {
        foreach (var part in own)
        {
            await _streams[receiver].WriteAsync(new() { Caches = part });
        }

        for (var sender = 0; sender < reads.Length; sender++)
        {
            foreach (var part in sender == receiver ? [] : await reads[sender])
            {
                await _streams[receiver].WriteAsync(new() { Caches = part });
            }
        }
    }

    private async ValueTask<T> InTimeAsync<T>(Task<T> step)
    {
        await InTimeAsync((Task)step);
        return await step;
    }

    /// <summary>The clock runs only while the lead waits for its peers, never while it computes.</summary>
    private async ValueTask InTimeAsync(Task step)
    {
        _abort.CancelAfter(_timeout);
        await step;
        _abort.CancelAfter(Timeout.InfiniteTimeSpan);
    }
}
