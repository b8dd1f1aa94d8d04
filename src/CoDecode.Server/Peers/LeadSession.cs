using System.Diagnostics;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>
/// A stream to one replica of each peer that is present, all under one roster. It carries one batch at a time, and is of no
/// use after any failure.
/// </summary>
internal sealed class LeadSession : ICacheTransport, IDisposable
{
    private readonly LeadContext _context;
    private readonly List<PeerStream> _streams = [];
    private readonly long _opened = Stopwatch.GetTimestamp();
    private MemberInfo[] _roster = [];
    private MemberDecoder _decoder = null!;
    private TimeSpan _timeLeft;
    private int _words;

    private LeadSession(LeadContext context) => (_context, _timeLeft) = (context, context.Options.PeerTimeout);

    public IEnumerable<Link> Links => _streams.Select(stream => stream.Link);

    public TimeSpan Age => Stopwatch.GetElapsedTime(_opened);

    public int Batches { get; private set; }

    /// <exception cref="LinkFailedException">A replica failed.</exception>
    /// <exception cref="PeerFailedException">The lead's profile or a follower's was made for other peers.</exception>
    public static async Task<LeadSession> OpenAsync(
        LeadContext context, IReadOnlyList<Link> links, bool incomplete, CancellationToken cancellation)
    {
        var session = new LeadSession(context);
        try
        {
            await session.ShakeHandsAsync(links, incomplete, cancellation);
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    /// <summary>Returns the parses by member name.</summary>
    public async Task<Dictionary<string, MemberParse[]>> DecodeAsync(IReadOnlyList<Job> batch, CancellationToken cancellation)
    {
        Sentence[] sentences = [.. batch.Select(job => job.Sentence)];
        (_timeLeft, _words) = (_context.Options.PeerTimeout, sentences.Sum(sentence => sentence.Words.Count));
        _streams.ForEach(stream => stream.Waited = TimeSpan.Zero);
        try
        {
            var sending = _streams.Select(
                (s, p) => s.WriteAsync(new() { Batch = BatchWire.WriteBatch(batch, _roster[p + 1].Name) }));
            await InTimeAsync(Task.WhenAll(sending), cancellation);
            Sentence[] ofLead = [.. batch.Select(job => job.ForLead)];
            var own = _streams.Count == 0
                ? await _context.Gate.RunAsync(() => _decoder.DecodeAlone(ofLead), cancellation)
                : await _context.Gate.DecodeAsync(_decoder, ofLead, this, cancellation);
            var others = Task.WhenAll(_streams.Select(stream => stream.ReadParsesAsync(sentences)));
            await InTimeAsync(others, cancellation);
            _streams.ForEach(stream => stream.Link.CountBatch());
            return _roster.Select(member => member.Name).Zip((await others).Prepend(own)).ToDictionary();
        }
        catch (PeerProtocolException error)
        {
            var link = _streams[Array.FindIndex(_roster, member => member.Name == error.Peer) - 1].Link;
            throw new LinkFailedException(new LinkFault(link, FaultKind.Broken, $"broke the protocol: {error.Reason}"));
        }
        finally
        {
            Batches++;
            _streams.ForEach(stream => _context.Telemetry.RecordWait(stream.Link.Replica.Peer.NameOrAddress, stream.Waited));
        }
    }

    /// <summary>Every stream is read while it is written, or two large blocks could wait for each other's flow control.</summary>
    public async ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation)
    {
        var parts = CacheWire.Split(own, member: 0);
        var reads = _streams.Select((stream, p) => stream.ReadCachesAsync(p + 1, own.Length, _words)).ToArray();
        await InTimeAsync(Task.WhenAll([.. reads, .. _streams.Select((_, p) => SendRoundAsync(p, parts, reads))]), cancellation);
        return Array.ConvertAll(reads, read => CacheWire.Join(read.Result));
    }

    public void Dispose() => _streams.ForEach(stream => stream.Dispose());

    private async Task ShakeHandsAsync(IReadOnlyList<Link> links, bool incomplete, CancellationToken cancellation)
    {
        foreach (var link in links)
        {
            _streams.Add(new PeerStream(link));
        }

        var greetings = Task.WhenAll(_streams.Select(stream => stream.GreetAsync()));
        await InTimeAsync(greetings, cancellation);
        _roster = _context.Roster.Note([.. links.Select(link => link.Replica.Peer).Zip(await greetings)]);
        var members = Array.ConvertAll(_roster, RosterWire.Write);
        V1.Roster RosterFor(int receiver) => new()
        {
            Members = { members },
            Receiver = receiver,
            LeadListens = _context.Options.LeadListens,
            Incomplete = incomplete,
            TagCounts = { TagCountWire.Write(_context.Options.Consensus.Profile?.TagPairsOf(_roster[receiver])) },
        };
        _decoder = _context.Decoders.Get(RosterFor(0), () => CreateDecoder(incomplete));
        await InTimeAsync(Task.WhenAll(_streams.Select((stream, p) => stream.IntroduceAsync(RosterFor(p + 1)))), cancellation);
    }

    /// <summary>A server without peers keeps its profile for the calls in which it follows.</summary>
    private MemberDecoder CreateDecoder(bool incomplete)
    {
        var consensus = _context.Options.Consensus with { PeersMayBeMissing = incomplete };
        try
        {
            return new MemberDecoder(
                _context.Lead, _roster[1..], _streams.Count == 0 ? consensus with { Profile = null } : consensus);
        }
        catch (ProfileMismatchException error)
        {
            throw new PeerFailedException(error.Message, error);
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

    /// <summary>
    /// The clock runs only while the lead waits for its peers. It runs on across rounds, or a slow peer would never fail.
    /// </summary>
    private async ValueTask InTimeAsync(Task step, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (!await Patience.AwaitAsync(step, _timeLeft, _context.Stopping, cancellation))
        {
            // A follower may leave the lead's caches unread until it has sent its own, so late senders are blamed first.
            var late = _streams.FindAll(stream => stream.IsReading) is { Count: > 0 } senders
                ? senders
                : _streams.FindAll(stream => stream.IsWriting);
            if (late.Count > 0)
            {
                throw new LinkFailedException(
                    [.. late.Select(s => new LinkFault(s.Link, FaultKind.Silent, "did not answer in time"))]);
            }

            await Task.Yield();
        }

        _timeLeft -= Stopwatch.GetElapsedTime(start);
    }
}
