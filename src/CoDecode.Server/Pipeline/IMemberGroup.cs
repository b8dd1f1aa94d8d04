using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>A sentence to decode, and the names of the members whose trees are wanted.</summary>
internal sealed record Job(Sentence Sentence, IReadOnlyList<string> Wanted);

/// <param name="ByName">The parses by member name, then by sentence. Those not wanted may have no trees.</param>
/// <param name="Missing">The peers that took no part.</param>
internal sealed record GroupParses(Dictionary<string, MemberParse[]> ByName, IReadOnlyList<MissingPeer> Missing);

/// <summary>The members behind a pipeline. Either method may throw <see cref="PeerFailedException"/>.</summary>
internal interface IMemberGroup
{
    /// <summary>The members that have ever answered, under unique names, the lead first.</summary>
    IReadOnlyList<MemberInfo> Roster { get; }

    bool IsRosterComplete { get; }

    /// <summary>The peers that a batch would have to do without now.</summary>
    IReadOnlyList<MissingPeer> Missing { get; }

    /// <summary>How many batches it takes to keep one thread busy.</summary>
    int BatchesPerThread { get; }

    /// <summary>Completes once every peer has answered or has had its chance to.</summary>
    ValueTask GatherAsync(CancellationToken cancellation);

    Task<GroupParses> DecodeAsync(IReadOnlyList<Job> batch, CancellationToken cancellation);
}

/// <summary>The members can reach each other, but a profile was made for other peers. No retry mends that.</summary>
internal sealed class PeerFailedException(string message, Exception? inner = null) : Exception(message, inner);
