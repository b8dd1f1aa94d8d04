using System.Net;
using System.Net.Sockets;
using Grpc.Core;
using Grpc.Net.Client;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>
/// The connection to one replica, from when it joins until it is dropped. A replica that rejoins gets a new one.
/// </summary>
internal sealed class Link : IDisposable
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);

    private readonly GrpcChannel _channel;
    private readonly V1.MemberService.MemberServiceClient _client;
    private readonly Metadata? _headers;
    private readonly Lock _lock = new();
    private int _streams;
    private int _batches;
    private volatile bool _retired;
    private bool _closed;

    public Link(Replica replica, PeerCredentials credentials)
    {
        Replica = replica;
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = ConnectTimeout,
            ActivityHeadersPropagator = null,

            // The first round of a batch is large. A small window would make it take several round trips.
            InitialHttp2StreamWindowSize = 2 * 1024 * 1024,
        };
        if (replica.Place.Address is { } address)
        {
            // The URL keeps its host name, which is what the replica's certificate is checked against.
            handler.ConnectCallback = (context, cancellation) => ConnectAsync(address, context.DnsEndPoint.Port, cancellation);
        }

        if (replica.Place.Url.Scheme == Uri.UriSchemeHttps && credentials.CreateTlsOptions is { } createTlsOptions)
        {
            handler.SslOptions = createTlsOptions();
        }

        // Given a client of its own, the channel connects afresh for each attempt and does not back off for minutes.
        _channel = GrpcChannel.ForAddress(replica.Place.Url, new GrpcChannelOptions
        {
            HttpClient = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan },
            DisposeHttpClient = true,
        });
        _client = new V1.MemberService.MemberServiceClient(_channel);
        _headers = credentials.Token is { } token ? new Metadata { { "authorization", $"Bearer {token}" } } : null;
    }

    public Replica Replica { get; }

    /// <summary>Whether new batches may use it.</summary>
    public bool IsOpen => !_retired;

    public int Streams => Volatile.Read(ref _streams);

    public int FinishedBatches => Volatile.Read(ref _batches);

    /// <summary>Each call is to be matched by <see cref="EndStream"/>.</summary>
    /// <exception cref="LinkFailedException">The link has been closed meanwhile.</exception>
    public AsyncDuplexStreamingCall<V1.DecodeRequest, V1.DecodeResponse> StartStream()
    {
        lock (_lock)
        {
            if (_closed)
            {
                throw new LinkFailedException(new LinkFault(this, FaultKind.Unreachable, "has left"));
            }

            _streams++;
            return _client.Decode(_headers);
        }
    }

    public void EndStream()
    {
        if (Interlocked.Decrement(ref _streams) == 0 && _retired)
        {
            Dispose();
        }
    }

    public void CountBatch() => Interlocked.Increment(ref _batches);

    /// <summary>Closes the link once the batches in progress are done.</summary>
    public void Retire()
    {
        _retired = true;
        if (Streams == 0)
        {
            Dispose();
        }
    }

    /// <summary>Fails every stream at once, so that no other batch waits for the same replica.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            if (_closed)
            {
                return;
            }

            (_closed, _retired) = (true, true);
        }

        _channel.Dispose();
    }

    private static async ValueTask<Stream> ConnectAsync(IPAddress address, int port, CancellationToken cancellation)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address, port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
