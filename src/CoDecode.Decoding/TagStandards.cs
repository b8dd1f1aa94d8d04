namespace CoDecode.Decoding;

/// <summary>Decides, for one member, whose standard a sentence's given tags are in.</summary>
public sealed class TagStandards
{
    private readonly HashSet<string> _own;
    private readonly List<(HashSet<string> Tags, TagCorrespondence? Correspondence)> _foreign = [];

    /// <param name="member">The member that is to read the tags.</param>
    /// <param name="peers">The other members. For a follower the first is the lead.</param>
    /// <param name="profile">The member's own profile, whose tables come before the lead's.</param>
    /// <param name="leadPairs">The table that the lead's profile has for this member, if it follows.</param>
    /// <exception cref="ProfileMismatchException">A table names a tag that a member lacks.</exception>
    internal TagStandards(
        MemberInfo member, IReadOnlyList<MemberInfo> peers, ConsensusProfile? profile, IReadOnlyList<TagPair>? leadPairs)
    {
        _own = [.. member.Tags];
        foreach (var (index, peer) in peers.Index())
        {
            var pairs = profile?.TagPairsOf(peer)
                ?? (index == 0 ? leadPairs?.Select(pair => pair.Reversed()).ToArray() : null) ?? [];
            if (!pairs.All(pair => pair.Suits(member, peer)))
            {
                throw new ProfileMismatchException($"the profile's tags are not those of '{member.Name}' and '{peer.Name}'");
            }

            if (Differ(member, peer))
            {
                _foreign.Add(([.. peer.Tags], pairs.Count == 0 ? null : new TagCorrespondence(pairs, member, peer)));
            }
        }
    }

    /// <summary>
    /// Whether two members tag in different standards. Treebanks of one standard each lack some of its rare tags, and a small
    /// one lacks many, so it is enough for one standard that two thirds of the smaller set are shared.
    /// </summary>
    public static bool Differ(MemberInfo one, MemberInfo other) =>
        3 * one.Tags.Intersect(other.Tags).Count() < 2 * Math.Min(one.Tags.Count, other.Tags.Count);

    /// <summary>The sentence as the member is to see it: its tags stay unless another standard has more of them.</summary>
    internal Sentence Resolve(Sentence sentence)
    {
        if (sentence.Tags is not { } tags || _foreign.Count == 0)
        {
            return sentence;
        }

        var (known, correspondence) = _foreign
            .Select(standard => (Known: tags.Count(standard.Tags.Contains), standard.Correspondence))
            .MaxBy(fit => (fit.Known, fit.Correspondence is not null));
        return known <= tags.Count(_own.Contains)
            ? sentence
            : sentence with
            {
                Tags = null,
                Features = null,
                ForeignTags = correspondence is null ? null : new(tags, correspondence),
            };
    }
}
