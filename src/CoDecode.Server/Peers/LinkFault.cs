namespace CoDecode.Server.Peers;

internal enum FaultKind
{
    /// <summary>The connection or the stream broke, or the replica is shutting down.</summary>
    Unreachable,

    /// <summary>The replica used up the time-out.</summary>
    Silent,

    /// <summary>The replica broke the protocol or refused the lead.</summary>
    Broken,
}

/// <param name="Link">The link at fault.</param>
/// <param name="Kind">Decides how the replica is tested before it rejoins.</param>
/// <param name="What">Continues a sentence that starts with the replica's name.</param>
internal sealed record LinkFault(Link Link, FaultKind Kind, string What)
{
    public string Reason { get; } = $"{Link.Replica} {What}";
}

/// <summary>A session cannot go on because of one or more of its replicas.</summary>
internal sealed class LinkFailedException(params LinkFault[] faults) : Exception(faults[0].Reason)
{
    public IReadOnlyList<LinkFault> Faults { get; } = faults;
}
