namespace CoDecode.Decoding;

/// <summary>Members of one process that parse together, each on a thread of the pool.</summary>
public sealed class LocalCoDecoder : ICoDecoder
{
    private readonly MemberDecoder[] _decoders;

    public LocalCoDecoder(IReadOnlyList<(IMember Member, ConsensusOptions Options)> members)
    {
        ArgumentOutOfRangeException.ThrowIfZero(members.Count);
        Members = [.. members.Select(entry => entry.Member.Info)];
        _decoders =
        [
            .. members.Select((entry, index) => new MemberDecoder(
                entry.Member, PeersOf(index), entry.Options,
                index == 0 ? null : members[0].Options.Profile?.TagPairsOf(Members[index]))),
        ];
    }

    public IReadOnlyList<MemberInfo> Members { get; }

    public Task<MemberParse[][]> DecodeAsync(IReadOnlyList<Sentence> batch, CancellationToken cancellation) =>
        DecodeAsync(batch, batch, cancellation);

    /// <summary>The same where the lead's sentences ask for more trees than the others'.</summary>
    public async Task<MemberParse[][]> DecodeAsync(
        IReadOnlyList<Sentence> ofLead, IReadOnlyList<Sentence> ofOthers, CancellationToken cancellation)
    {
        if (_decoders is [var lone])
        {
            return [await Task.Run(() => lone.DecodeAlone(ofLead), cancellation).ConfigureAwait(false)];
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var transports = ChannelTransport.Connect(_decoders.Length);
        var runs = _decoders.Select(
            (decoder, index) => Task.Run(() => RunAsync(decoder, index == 0 ? ofLead : ofOthers, transports[index], stop)));

        // Task.WhenAll prefers a fault to a cancellation, so the caller sees the cause and not the members that it stopped.
        return await Task.WhenAll(runs).ConfigureAwait(false);
    }

    private static async Task<MemberParse[]> RunAsync(
        MemberDecoder decoder, IReadOnlyList<Sentence> batch, ICacheTransport transport, CancellationTokenSource stop)
    {
        try
        {
            return await decoder.DecodeAsync(batch, transport, stop.Token).ConfigureAwait(false);
        }
        catch
        {
            // The others would wait for this member's next block for ever.
            await stop.CancelAsync().ConfigureAwait(false);
            throw;
        }
    }

    private MemberInfo[] PeersOf(int member) => [.. Members.Where((_, index) => index != member)];
}
