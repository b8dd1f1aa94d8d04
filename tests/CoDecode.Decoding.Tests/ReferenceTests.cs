using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

/// <summary>Recomputes every cache and every winner of a real run from the blocks alone, in the plainest way.</summary>
[TestClass]
public sealed class ReferenceTests
{
    private static readonly RandomMember Member = new("a", 1);
    private static readonly RandomMember Peer = new("b", 2, tag: "Other");

    [TestMethod]
    [DataRow(5, 5)]
    [DataRow(2, 1)]
    [DataRow(20, 3)]
    public async Task Decode_RandomSentences_FillsAndReranksCachesAsThePlainVersionDoes(int cacheSize, int cutOff)
    {
        var options = new ConsensusOptions { CacheSize = cacheSize, CutOff = cutOff, Weight = 7 };
        var decoder = new MemberDecoder(Member, [Peer.Info], options);
        var overturned = 0;
        foreach (var sentence in Batch(28, longest: 14))
        {
            var received = await ScriptedTransport.Record(Peer, [sentence], options);
            var sent = new List<CacheBlock>();
            var transport = new ScriptedTransport(block =>
            {
                sent.Add(block);
                return [received[block.Length - 1]];
            });
            var tree = (await transport.Run(decoder, sentence))[0].Trees[0];

            var (own, peer) = (Unpack(sent), Unpack(received));
            var winners = new List<Subtree>();
            float Score(Subtree subtree) => subtree.Baseline + (7 * Equation5(subtree, peer, cutOff));
            foreach (var cache in own.GroupBy(subtree => (subtree.Span, subtree.Chain)))
            {
                if (cache.First().Left is not null)
                {
                    CollectionAssert.AreEqual(
                        BestPairs(cache.Key.Span, winners, cacheSize), cache.Select(item => (item.Left, item.Right)).ToArray());
                }

                winners.Add(cache.MaxBy(Score)!);
                overturned += winners[^1] == cache.First() ? 0 : 1;
            }

            Assert.AreEqual(winners.Where(winner => winner.Span == (0, sentence.Words.Count)).Max(Score), tree.Score, 1e-4);
        }

        Assert.IsGreaterThan(20, overturned);
    }

    private static float Equation5(Subtree subtree, List<Subtree> peer, int cutOff)
    {
        float Confidence((int, int) span) =>
            peer.Where(other => other.Span == span).DistinctBy(other => other.Chain).Sum(other => other.Posterior);
        var confident = peer.Where(other => other.Span == subtree.Span).SelectMany(other => other.Constituents).Distinct()
            .Where(span => span.End - span.Start > 1 && span != subtree.Span)
            .OrderByDescending(Confidence).Take(cutOff).ToArray();
        var spans = subtree.Constituents;
        float compatible = spans.Count(span => !confident.Any(other => Enumeration.Cross(span, other)));
        return spans.Length == 0 ? 1 : compatible / spans.Length;
    }

    private static (Subtree, Subtree)[] BestPairs((int Start, int End) span, List<Subtree> winners, int cacheSize)
    {
        var pairs = (
            from left in winners
            where left.Span.Start == span.Start && (left.Chain != CacheBlock.NoChain || left.Left is null)
            from right in winners
            where right.Span == (left.Span.End, span.End)
            let score = left.Baseline + right.Baseline
            orderby score descending, left.Span.End descending
            select (Pair: (left, right), Score: score)).ToArray();
        return [.. pairs.Where(pair => pair.Score >= pairs[0].Score - 12).Take(cacheSize).Select(pair => pair.Pair)];
    }

    private static List<Subtree> Unpack(List<CacheBlock> blocks)
    {
        var subtrees = new List<Subtree>();
        Subtree? Child(int number) => number == CacheBlock.NoChild ? null : subtrees[number - 1];
        foreach (var block in blocks)
        {
            for (var index = 0; index < block.Counts.Single(); index++)
            {
                subtrees.Add(new Subtree(block, index, Child(block.Lefts[index]), Child(block.Rights[index])));
            }
        }

        return subtrees;
    }

    private sealed class Subtree(CacheBlock block, int index, Subtree? left, Subtree? right)
    {
        public (int Start, int End) Span => (block.Starts[index], block.Starts[index] + block.Length);

        public int Chain => block.Chains[index];

        public float Baseline => block.Baselines[index];

        public float Posterior => block.Posteriors[index];

        public Subtree? Left => left;

        public Subtree? Right => right;

        public (int Start, int End)[] Constituents =>
            [.. Chain == CacheBlock.NoChain ? [] : new[] { Span }, .. left?.Constituents ?? [], .. right?.Constituents ?? []];
    }
}
