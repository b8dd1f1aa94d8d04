using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>A sentence to decode, and the names of the members whose trees are wanted.</summary>
internal sealed record Job(Sentence Sentence, IReadOnlyList<string> Wanted)
{
    /// <summary>How many of the lead's trees its stages want. Null if they do not run.</summary>
    public int? ListSize { get; init; }

    public Sentence ForLead =>
        ListSize is { } size ? Sentence with { KBest = Math.Max(Sentence.KBest, size), ListSize = size } : Sentence;
}

/// <param name="ByName">The parses by member name, then by sentence. Those not wanted may have no trees.</param>
/// <param name="Missing">The peers that took no part.</param>
internal sealed record GroupParses(Dictionary<string, MemberParse[]> ByName, IReadOnlyList<MissingPeer> Missing);

/// <summary>The members behind a pipeline. Gathering and decoding may throw <see cref="PeerFailedException"/>.</summary>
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

    /// <summary>Does other work of a batch on one of the threads that the members compute on.</summary>
    Task<T> ComputeAsync<T>(Func<T> work, CancellationToken cancellation);

    /// <summary>Logs a fault that its sentence's result also reports, if there is a log.</summary>
    void Report(StageFailedException fault);
}

/// <summary>The members can reach each other, but a profile was made for other peers. No retry mends that.</summary>
internal sealed class PeerFailedException(string message, Exception? inner = null) : Exception(message, inner);
