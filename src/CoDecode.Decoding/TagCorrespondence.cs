namespace CoDecode.Decoding;

/// <summary>How many words had both a member's tag and a peer's, each an index into <see cref="MemberInfo.Tags"/>.</summary>
public readonly record struct TagPair(int Own, int Peer, float Count)
{
    /// <summary>The most pairs in one table, which keeps it within a message.</summary>
    public const int Limit = 50_000;

    /// <summary>The same fact as the peer sees it.</summary>
    public TagPair Reversed() => new(Peer, Own, Count);

    public bool Suits(MemberInfo member, MemberInfo peer) =>
        (uint)Own < member.Tags.Count && (uint)Peer < peer.Tags.Count && Count > 0 && float.IsFinite(Count);
}

/// <summary>What a tag of a peer's standard says about a word's tag in a member's own.</summary>
public sealed class TagCorrespondence
{
    /// <summary>Each own tag counts as seen this many times more, with the peer's tags in their overall proportions.</summary>
    private const double Smoothing = 1;

    private readonly Dictionary<string, (int Own, float Gain)[]> _seenWith = [];
    private readonly float[] _unseen;

    /// <summary>Every pair must suit the two members.</summary>
    public TagCorrespondence(IReadOnlyList<TagPair> pairs, MemberInfo member, MemberInfo peer)
    {
        var totals = new double[member.Tags.Count];
        foreach (var pair in pairs)
        {
            totals[pair.Own] += pair.Count;
        }

        _unseen = Array.ConvertAll(totals, total => (float)Math.Log(Smoothing / (total + Smoothing)));
        var words = totals.Sum();
        foreach (var column in pairs.GroupBy(pair => peer.Tags[pair.Peer]))
        {
            var added = Smoothing * column.Sum(pair => (double)pair.Count) / words;
            _seenWith[column.Key] = [.. column.Select(pair => (pair.Own, (float)Math.Log(1 + (pair.Count / added))))];
        }
    }

    /// <summary>
    /// Bayes' rule: adds log P(tag | own tag) − log P(tag) to the score of each own tag. An unseen tag says nothing.
    /// </summary>
    public void Weigh(string tag, Span<float> scores)
    {
        if (!_seenWith.TryGetValue(tag, out var seen))
        {
            return;
        }

        for (var own = 0; own < _unseen.Length; own++)
        {
            scores[own] += _unseen[own];
        }

        foreach (var (own, gain) in seen)
        {
            scores[own] += gain;
        }
    }
}
