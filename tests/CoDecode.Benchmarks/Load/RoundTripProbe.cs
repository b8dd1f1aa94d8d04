using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace CoDecode.Benchmarks.Load;

/// <summary>Measures what a relay's delay really comes to, by sending a byte through one to an echo.</summary>
internal static class RoundTripProbe
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    /// <summary>The median round trip in milliseconds, from now until <paramref name="meanwhile"/> ends.</summary>
    public static async Task<double> MeasureAsync(TimeSpan delay, Task meanwhile)
    {
        using var echo = new TcpListener(IPAddress.Loopback, 0);
        echo.Start();
        using var relay = new CountingRelay(new Uri($"http://{echo.LocalEndpoint}")) { Delay = delay };
        using var near = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        near.Connect(IPAddress.Loopback, new Uri(relay.Url).Port);
        using var far = await echo.AcceptSocketAsync();
        far.NoDelay = true;
        List<double> trips = [];
        await CountingRelay.OnThread(() =>
        {
            var message = new byte[1];
            while (!meanwhile.IsCompleted)
            {
                var start = Stopwatch.GetTimestamp();
                near.Send(message);
                far.Receive(message);
                far.Send(message);
                near.Receive(message);
                trips.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                Thread.Sleep(Pause);
            }
        });
        return trips.Median();
    }
}
