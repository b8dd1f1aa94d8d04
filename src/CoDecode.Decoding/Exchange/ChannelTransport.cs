using System.Threading.Channels;

namespace CoDecode.Decoding;

/// <summary>Connects members of one process, with a channel from each to every other.</summary>
internal sealed class ChannelTransport : ICacheTransport
{
    private readonly List<ChannelWriter<CacheBlock>> _toPeers = [];
    private readonly List<ChannelReader<CacheBlock>> _fromPeers = [];

    private ChannelTransport()
    {
    }

    /// <summary>Returns one batch's transports, in roster order.</summary>
    public static ChannelTransport[] Connect(int members)
    {
        var transports = Enumerable.Range(0, members).Select(_ => new ChannelTransport()).ToArray();
        foreach (var sender in transports)
        {
            foreach (var receiver in transports.Where(other => other != sender))
            {
                // The lockstep itself bounds a channel: no sender gets more than two blocks ahead.
                var channel = Channel.CreateUnbounded<CacheBlock>(new() { SingleReader = true, SingleWriter = true });
                sender._toPeers.Add(channel.Writer);
                receiver._fromPeers.Add(channel.Reader);
            }
        }

        return transports;
    }

    public async ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation)
    {
        foreach (var peer in _toPeers)
        {
            await peer.WriteAsync(own, cancellation).ConfigureAwait(false);
        }

        var blocks = new CacheBlock[_fromPeers.Count];
        for (var peer = 0; peer < blocks.Length; peer++)
        {
            blocks[peer] = await _fromPeers[peer].ReadAsync(cancellation).ConfigureAwait(false);
        }

        return blocks;
    }
}
