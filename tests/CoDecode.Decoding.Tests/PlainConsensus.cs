namespace CoDecode.Decoding.Tests;

/// <summary>The functions that add up over brackets, worked out from whole first passes with no lockstep.</summary>
internal static class PlainConsensus
{
    /// <summary>A candidate's score with the bonuses of all its brackets.</summary>
    public static Func<Candidate, float> Scorer(
        IMember member, Sentence sentence, (IMember Peer, PeerAdvice Advice, float Weight)[] peers, int minSpan = 1)
    {
        var passes = Array.ConvertAll(peers, entry => entry.Peer.Analyse([sentence])[0].Candidates);
        var scores = member.Analyse([sentence])[0].Candidates.ToDictionary(span => span, span =>
        {
            var chain = NamesOf(member, span);
            var brackets = chain.Select((name, depth) => (Name: name, Count: chain.Take(depth + 1).Count(name.Equals)));
            return span.Score + (span.End - span.Start < minSpan ? 0 : brackets.Sum(bracket => peers.Zip(passes, (entry, pass) =>
                entry.Weight * Bonus(span, bracket.Name, bracket.Count, entry.Peer, pass, entry.Advice, sentence)).Sum()));
        });
        return span => scores[span];
    }

    /// <summary>The expected numbers of constituents that cross a span from the left, and from the right.</summary>
    public static (float Left, float Right) Crossing(IMember peer, Candidate[] pass, int start, int end)
    {
        var crossing = pass.Where(other => Enumeration.Cross((start, end), (other.Start, other.End))).ToArray();
        float Expected(Candidate other) => other.Posterior * NamesOf(peer, other).Length;
        return (
            crossing.Where(other => other.Start < start).Sum(Expected),
            crossing.Where(other => other.End > end).Sum(Expected));
    }

    private static string[] NamesOf(IMember member, Candidate span) =>
        [.. member.Info.Labels.Chains[span.Chain].Select(label => member.Info.Labels.Names[label])];

    private static float Bonus(
        Candidate span, string name, int count, IMember peer, Candidate[] pass, PeerAdvice advice, Sentence sentence)
    {
        var same = pass.Where(other => (other.Start, other.End) == (span.Start, span.End)).ToArray();
        var (left, right) = Crossing(peer, pass, span.Start, span.End);
        var labelled = same.Where(other => NamesOf(peer, other).Count(name.Equals) >= count).Sum(other => other.Posterior);
        return advice.Offset
            + (advice.Agreement * same.Sum(other => other.Posterior))
            - (advice.Crossing * Math.Min(1, left + right))
            + (advice.Direct * (peer.Info.Labels.Names.Contains(name) ? Bracket.ScoreOf(labelled) : 0))
            + (advice.Learned * FakeTranslator.Value(
                sentence, pass.Count(other => other.End - other.Start == 1), span.Start, span.End, count));
    }
}

/// <summary>
/// A <c>learned</c> function whose value depends on what it was told at the start of the batch, as a real one's does.
/// </summary>
internal sealed class FakeTranslator : IBracketConsensus
{
    private (Sentence Sentence, int WordSpans)[] _batch = [];

    public static float Value(Sentence sentence, int wordSpans, int start, int end, int count) =>
        MathF.Sin(sentence.Words[0].Sum(letter => letter) + wordSpans + (1.7f * start) + (2.9f * end) + count);

    public void Begin(IReadOnlyList<Sentence> batch, IReadOnlyList<PeerOpinion> peer) =>
        _batch = [.. batch.Zip(peer, (sentence, opinion) => (sentence, opinion.Spans.Length))];

    public void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values)
    {
        for (var index = 0; index < brackets.Length; index++)
        {
            var (start, end, _, count, _) = brackets[index];
            values[index] = Value(_batch[sentence].Sentence, _batch[sentence].WordSpans, start, end, count);
        }
    }
}
