using System.Net;
using System.Net.Sockets;

namespace CoDecode.Benchmarks.Load;

internal static class Loopback
{
    private static int _lastPort = Random.Shared.Next(20_000, 30_000);

    /// <summary>
    /// An address for a server that starts later or restarts. Its port lies below those that the system hands out, so that no
    /// other socket is given it meanwhile.
    /// </summary>
    public static IPEndPoint FreeAddress()
    {
        while (true)
        {
            var address = new IPEndPoint(IPAddress.Loopback, Interlocked.Increment(ref _lastPort));
            using var listener = new TcpListener(address);
            try
            {
                listener.Start();
                return address;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The next port may be free.
            }
        }
    }
}
