namespace CoDecode.Decoding;

/// <summary>How far to trust one peer: a λ for each consensus function, as in the paper's Eq. 3.</summary>
public sealed record PeerAdvice(string Name, string Fingerprint)
{
    /// <summary>The paper's λ, which suits a baseline that is a tree's log-probability.</summary>
    private const float GrammarSetWeight = 20;

    public float ConstituentSet { get; init; }

    /// <summary>The reward of the <c>posterior</c> function.</summary>
    public float Agreement { get; init; }

    /// <summary>The penalty of the <c>posterior</c> function.</summary>
    public float Crossing { get; init; }

    public float Direct { get; init; }

    public float Learned { get; init; }

    /// <summary>Is added for every bracket, which keeps precision and recall in balance.</summary>
    public float Offset { get; init; }

    /// <summary>Makes an instance of the <c>learned</c> function.</summary>
    public Func<IBracketConsensus>? Translator { get; init; }

    /// <summary>How the peer's tags go with the member's, if that was learned. It is used whatever the weights.</summary>
    public IReadOnlyList<TagPair>? TagPairs { get; init; }

    public bool IsHeard => ConstituentSet != 0 || Agreement != 0 || Crossing != 0 || Direct != 0 || Learned != 0;

    /// <summary>Weights that need no tuning.</summary>
    public static PeerAdvice Untuned(MemberInfo member, MemberInfo peer) => DirectConsensus.SameStandard(member, peer)
        ? new(peer.Name, peer.Fingerprint) { Direct = 1 }
        : new(peer.Name, peer.Fingerprint) { ConstituentSet = member.Kind is "latent" or "collins" ? GrammarSetWeight : 1 };
}

/// <summary>What tuning found for one member and its peers, each of them known by its fingerprint.</summary>
public sealed record ConsensusProfile(
    string Name, string Fingerprint, IReadOnlyList<PeerAdvice> Peers, int CacheSize, int CutOff, Calibration Calibration)
{
    /// <summary>The advice for each peer. One that the profile does not know is not listened to.</summary>
    /// <exception cref="ProfileMismatchException">The member, or a peer with a weight, is another model.</exception>
    public PeerAdvice[] Match(MemberInfo member, IReadOnlyList<MemberInfo> peers, bool mayBeMissing = false)
    {
        CheckTarget(member);
        var unmatched = Peers.ToList();
        var advice = new PeerAdvice[peers.Count];
        for (var index = 0; index < advice.Length; index++)
        {
            var peer = peers[index];
            advice[index] = unmatched.Find(known => known.Fingerprint == peer.Fingerprint)
                ?? new PeerAdvice(peer.Name, peer.Fingerprint);
            unmatched.Remove(advice[index]);
        }

        var present = peers.Count == 0 ? "it has no peers" : $"its peers are {string.Join(", ", peers.Select(Show))}";
        return !mayBeMissing && unmatched.Find(peer => peer.IsHeard) is { } missing
            ? throw new ProfileMismatchException(
                $"the profile of '{Name}' was made for the peer '{missing.Name}' ({missing.Fingerprint}), but {present}")
            : advice;
    }

    public IReadOnlyList<TagPair>? TagPairsOf(MemberInfo peer) =>
        Peers.FirstOrDefault(known => known.Fingerprint == peer.Fingerprint)?.TagPairs;

    /// <exception cref="ProfileMismatchException">The member is another model.</exception>
    public void CheckTarget(MemberInfo member)
    {
        if (member.Fingerprint != Fingerprint)
        {
            throw new ProfileMismatchException(
                $"the profile was made for the model '{Name}' ({Fingerprint}), not for {Show(member)}");
        }
    }

    private static string Show(MemberInfo member) => $"'{member.Name}' ({member.Fingerprint})";
}

/// <summary>A profile is used with models other than those that it was tuned for.</summary>
public sealed class ProfileMismatchException(string message) : Exception($"{message}; run 'codecode tune' again");
