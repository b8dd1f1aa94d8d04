using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>A sentence to decode, and the names of the members whose trees are wanted.</summary>
internal sealed record Job(Sentence Sentence, IReadOnlyList<string> Wanted);

/// <summary>The members behind a pipeline. Either method may throw <see cref="PeerFailedException"/>.</summary>
internal interface IMemberGroup
{
    /// <summary>The members last seen, under unique names, the lead first. Until the peers answer, only the lead.</summary>
    IReadOnlyList<MemberInfo> Roster { get; }

    /// <summary>How many batches it takes to keep one thread busy.</summary>
    int BatchesPerThread { get; }

    /// <summary>Completes once <see cref="Roster"/> lists every member.</summary>
    ValueTask GatherAsync(CancellationToken cancellation);

    /// <summary>Returns the parses by member name, then by sentence. Those not wanted may have no trees.</summary>
    Task<Dictionary<string, MemberParse[]>> DecodeAsync(IReadOnlyList<Job> batch, CancellationToken cancellation);
}

/// <summary>A peer is down, silent, broke the protocol or does not fit. The message names it.</summary>
internal sealed class PeerFailedException(string message, Exception? inner = null) : Exception(message, inner)
{
    /// <summary>The members can reach each other, but their versions or profiles do not fit together.</summary>
    public bool IsMismatch { get; init; }
}
