using CoDecode.Decoding;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>The lead's table of tags for one follower. The pairs are as the lead sees them at both ends.</summary>
internal static class TagCountWire
{
    public static IEnumerable<V1.TagCount> Write(IReadOnlyList<TagPair>? pairs) =>
        (pairs ?? []).Select(pair => new V1.TagCount { LeadTag = pair.Own, ReceiverTag = pair.Peer, Count = pair.Count });

    /// <exception cref="InvalidDataException">The table is not one for these two members.</exception>
    public static TagPair[] Read(V1.Roster roster, MemberInfo lead, MemberInfo receiver)
    {
        TagPair[] pairs = [.. roster.TagCounts.Select(count => new TagPair(count.LeadTag, count.ReceiverTag, count.Count))];
        return pairs.Length <= TagPair.Limit && pairs.DistinctBy(pair => (pair.Own, pair.Peer)).Count() == pairs.Length
            && pairs.All(pair => pair.Suits(lead, receiver))
            ? pairs
            : throw new InvalidDataException("the roster's tag counts are too many, repeated or out of range");
    }
}
