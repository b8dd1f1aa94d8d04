using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace CoDecode.Benchmarks;

/// <summary>Stands before a server on loopback, counts the bytes that pass in both directions, and can delay them.</summary>
/// <remarks>
/// Each direction has a thread that reads and one that writes, so bytes are taken in while earlier ones wait: the delay is
/// latency and caps no bandwidth. The thread pool's timers would be off by milliseconds.
/// </remarks>
internal sealed class CountingRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private long _bytes;

    public CountingRelay(Uri server)
    {
        _listener.Start();
        _ = AcceptAsync(server);
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    public long Bytes => Interlocked.Read(ref _bytes);

    /// <summary>Added in each direction, on open connections too.</summary>
    public TimeSpan Delay { get; set; }

    public void Dispose() => _listener.Dispose();

    /// <summary>Runs blocking socket calls on a thread of their own, until they finish or the connection breaks.</summary>
    public static Task OnThread(Action work) => Task.Factory.StartNew(
        () =>
        {
            try
            {
                work();
            }
            catch (Exception error) when (error is SocketException or ObjectDisposedException)
            {
                // The programs at the two ends see the connection close, and report it if it matters.
            }
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task AcceptAsync(Uri server)
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptSocketAsync(), server);
        }
    }

    private async Task RelayAsync(Socket near, Uri server)
    {
        using (near)
        using (var far = new Socket(SocketType.Stream, ProtocolType.Tcp))
        {
            far.Connect(server.Host, server.Port);
            near.NoDelay = far.NoDelay = true;
            await Task.WhenAny(CopyAsync(near, far), CopyAsync(far, near));
        }
    }

    private Task CopyAsync(Socket from, Socket to)
    {
        var underWay = new BlockingCollection<(long Arrival, byte[] Bytes)>();
        OnThread(() =>
        {
            var buffer = new byte[1 << 16];
            while (from.Receive(buffer) is > 0 and var count)
            {
                Interlocked.Add(ref _bytes, count);
                underWay.Add((Stopwatch.GetTimestamp(), buffer[..count]));
            }
        }).ContinueWith(_ => underWay.CompleteAdding(), TaskScheduler.Default);
        return OnThread(() =>
        {
            foreach (var (arrival, bytes) in underWay.GetConsumingEnumerable())
            {
                Posix.Sleep(arrival, Delay);
                to.Send(bytes);
            }
        });
    }
}
