using Grpc.Net.Client;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>The connection to another member's server.</summary>
internal sealed class Peer : IDisposable
{
    private readonly Uri _address;
    private readonly GrpcChannel _channel;

    public Peer(Uri address)
    {
        // Given a client of its own, the channel connects afresh for each attempt and does not back off for minutes.
        var handler = new SocketsHttpHandler { UseProxy = false, EnableMultipleHttp2Connections = true };
        _address = address;
        _channel = GrpcChannel.ForAddress(address, new GrpcChannelOptions
        {
            HttpClient = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan },
            DisposeHttpClient = true,
        });
        Client = new V1.MemberService.MemberServiceClient(_channel);
    }

    public V1.MemberService.MemberServiceClient Client { get; }

    /// <summary>Its name at the last handshake.</summary>
    public string? Name { get; set; }

    public override string ToString() => $"peer {(Name is null ? "" : $"'{Name}' ")}at {_address.Scheme}://{_address.Authority}";

    public void Dispose() => _channel.Dispose();
}
