using System.Net.Sockets;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Peers;

/// <summary>Another member, and the replicas that serve it.</summary>
internal sealed partial class Peer(PeerAddress address, PeerContext context) : IDisposable
{
    private static readonly TimeSpan ResolveTimeout = TimeSpan.FromSeconds(5);

    private readonly ILogger _logger = context.Logger;
    private readonly Lock _lock = new();
    private volatile Replica[] _replicas = [];
    private string? _unresolved;
    private bool _unresolvedIsLogged;
    private bool _disposed;
    private uint _turn;

    /// <summary>The member as one of its replicas last described it.</summary>
    public MemberInfo? LastSeen { get; set; }

    /// <summary>Its unique name in the roster, once it has answered.</summary>
    public string? Name { get; set; }

    public string NameOrAddress => Name ?? address.ToString();

    public bool HasReplicas => _replicas.Length > 0;

    public int ReplicasUp => _replicas.Count(replica => replica.Link is not null);

    /// <summary>Whether it has never answered, but is yet to be asked or may still be starting.</summary>
    public bool IsAwaited => LastSeen is null && (ReplicasUp > 0
        || (context.IsStarting && _replicas.All(replica => replica.LastFault?.Kind is null or FaultKind.Unreachable)));

    /// <summary>The link with the fewest streams, taking turns among equals; or null if no replica is left to try.</summary>
    public Link? PickLink(IReadOnlyCollection<Replica> failed)
    {
        var links = UsableLinks(failed).ToArray();
        var first = links.Length == 0 ? 0 : (int)(Interlocked.Increment(ref _turn) % links.Length);
        return links[first..].Concat(links[..first]).MinBy(link => link.Streams);
    }

    public IEnumerable<Link> UsableLinks(IReadOnlyCollection<Replica> failed) =>
        _replicas.Where(replica => !failed.Contains(replica)).Select(replica => replica.Link).OfType<Link>();

    public MissingPeer AsMissing() => new(
        NameOrAddress,
        _replicas.Select(replica => replica.LastFault?.Reason).FirstOrDefault(reason => reason is not null)
        ?? $"peer at {address} is unavailable: {_unresolved ?? "its replicas have left"}");

    /// <summary>Follows the addresses of its hosts. A host that cannot be resolved keeps the replicas that it had.</summary>
    public async Task ResolveAsync(CancellationToken cancellation)
    {
        var places = (await Task.WhenAll(address.Urls.Select(url => ResolveAsync(url, cancellation)))).SelectMany(p => p);
        Replica[] left;
        lock (_lock)
        {
            var before = _replicas;
            _replicas = _disposed ? [] : [.. places.Distinct().Select(
                place => Array.Find(before, replica => replica.Place == place) ?? new Replica(this, place, context))];
            left = [.. before.Except(_replicas)];
        }

        Array.ForEach(left, replica => replica.Dispose());
        if (!HasReplicas && !_disposed && !context.IsStarting && !_unresolvedIsLogged)
        {
            _unresolvedIsLogged = true;
            LogUnresolved(AsMissing().Reason);
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
        }

        Array.ForEach(_replicas, replica => replica.Dispose());
    }

    private async Task<ReplicaPlace[]> ResolveAsync(Uri url, CancellationToken cancellation)
    {
        // The two addresses of localhost are one machine, not two replicas.
        if (url.HostNameType != UriHostNameType.Dns || url.IsLoopback)
        {
            return [new ReplicaPlace(url)];
        }

        try
        {
            var addresses = await context.Options.Resolve(url.IdnHost, cancellation).WaitAsync(ResolveTimeout, cancellation);
            if (addresses.Length > 0)
            {
                return Array.ConvertAll(addresses, found => new ReplicaPlace(url, found));
            }

            _unresolved = $"{url.Host} has no address";
        }
        catch (Exception error) when (error is SocketException or TimeoutException or ArgumentException)
        {
            _unresolved = $"cannot resolve {url.Host}: {error.Message}";
        }

        return [.. _replicas.Select(replica => replica.Place).Where(place => place.Url == url)];
    }

    [LoggerMessage(LogLevel.Warning, "{Reason}")]
    private partial void LogUnresolved(string reason);
}
