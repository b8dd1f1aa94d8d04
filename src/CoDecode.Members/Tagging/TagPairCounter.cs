using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tagging;

/// <summary>Learns how two standards' tags correspond. No sentence has gold tags in both, so the peer guesses.</summary>
internal static class TagPairCounter
{
    /// <summary>Counts each gold tag with each of the peer's tags for the word, by the peer's probability for it.</summary>
    public static TagPair[] Count(MemberInfo target, IReadOnlyList<Tree> gold, IReadOnlyList<PeerOpinion> opinions)
    {
        var ownTags = target.Tags.Index().DistinctBy(tag => tag.Item).ToDictionary(tag => tag.Item, tag => tag.Index);
        Dictionary<(int Own, int Peer), double> counts = [];
        foreach (var (tree, opinion) in gold.Zip(opinions).Where(pair => !pair.Second.Evidence.Abstains))
        {
            var (rows, entry) = (opinion.Evidence.Tags, 0);
            foreach (var (word, token) in tree.Tokens.Index())
            {
                var isKnown = ownTags.TryGetValue(token.Tag, out var own);
                for (var end = entry + rows.Counts.Span[word]; entry < end; entry++)
                {
                    if (isKnown && rows.Values.Span[entry] is > 0 and var probability)
                    {
                        var key = (own, rows.Ids.Span[entry]);
                        counts[key] = counts.GetValueOrDefault(key) + Math.Min(probability, 1);
                    }
                }
            }
        }

        return
        [
            .. counts.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key).Take(TagPair.Limit)
                .Select(pair => new TagPair(pair.Key.Own, pair.Key.Peer, (float)pair.Value)),
        ];
    }
}
