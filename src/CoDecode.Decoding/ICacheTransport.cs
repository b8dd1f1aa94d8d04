namespace CoDecode.Decoding;

/// <summary>One member's connection to its peers for one batch.</summary>
public interface ICacheTransport
{
    /// <summary>
    /// Sends this member's caches of one length and completes only when every peer's caches of that length have arrived.
    /// They are returned in roster order, leaving out this member.
    /// </summary>
    ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation);
}
