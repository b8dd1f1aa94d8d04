using System.Net;
using System.Net.Sockets;

namespace CoDecode.Benchmarks;

/// <summary>Stands between a lead and its peer on loopback, and counts the bytes that pass in both directions.</summary>
internal sealed class CountingRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private long _bytes;

    public CountingRelay(Uri peer)
    {
        _listener.Start();
        _ = AcceptAsync(peer);
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    public long Bytes => Interlocked.Read(ref _bytes);

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync(Uri peer)
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(), new TcpClient(peer.Host, peer.Port));
        }
    }

    private async Task RelayAsync(TcpClient lead, TcpClient peer)
    {
        using (lead)
        using (peer)
        {
            lead.NoDelay = peer.NoDelay = true;
            await Task.WhenAny(CopyAsync(lead.GetStream(), peer.GetStream()), CopyAsync(peer.GetStream(), lead.GetStream()));
        }
    }

    private async Task CopyAsync(Stream from, Stream to)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and var count)
        {
            Interlocked.Add(ref _bytes, count);
            await to.WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
