using CoDecode.Members.Tuning;
using CoDecode.Server;

namespace CoDecode.Cli.Training;

/// <summary>A running server as a peer to tune for.</summary>
internal static class ServerPeer
{
    public static TuningPeer Connect(Uri address, int threads, PeerCredentials credentials, TimeSpan timeout)
    {
        var listener = new PeerListener(address, threads, credentials, timeout);
        return new TuningPeer(
            listener.GreetAsync().GetAwaiter().GetResult(),
            (lead, options, sentences) => listener.ListenAsync(lead, options, sentences).GetAwaiter().GetResult());
    }
}
