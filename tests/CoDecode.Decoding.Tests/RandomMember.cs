using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Testing;

/// <summary>A member with arbitrary opinions, which depend only on its seed and the words of the sentence.</summary>
/// <remarks>Members have the same standard unless they are given different tags.</remarks>
public sealed class RandomMember(string name, int seed, string tag = "P") : IMember
{
    private static readonly LabelSet Labels = new(["S", "NP", "VP", "PP"], [[0], [1], [2], [3], [0, 2], [1, 1]]);

    public MemberInfo Info { get; } = new(name, "random", $"seed-{seed}", Labels, ["N", "V", tag], ["Num=sg", "Num=pl"])
    {
        StateWidth = 3,
    };

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => [.. batch.Select(Analyse)];

    private FirstPass Analyse(Sentence sentence)
    {
        // string.GetHashCode differs from one process to the next.
        var random = new Random(string.Join(' ', sentence.Words).Aggregate(seed, (hash, letter) => (hash * 31) + letter));
        var words = sentence.Words.Count;
        var tags = Rows(random, words, Info.Tags.Count);
        var evidence = new WordEvidence(
            tags,
            Rows(random, words, Info.Features.Count),
            Rows(random, words, Labels.Names.Count),
            Rows(random, words, Labels.Names.Count))
        {
            States = [.. sentence.Words.SelectMany(word => new[] { (byte)seed, (byte)word.Length, (byte)word[^1] })],
        };
        var tokens = sentence.Words.Select((word, index) => new Token(word, sentence.Tags?[index] ?? Info.Tags[tags.Ids[index]]));
        return new FirstPass([.. tokens], [.. Candidates(random, words)], evidence);
    }

    private static IEnumerable<Candidate> Candidates(Random random, int words)
    {
        for (var length = 1; length <= words; length++)
        {
            for (var start = 0; start + length <= words; start++)
            {
                if (random.NextDouble() > (length == 1 ? 0.3 : 1.5 / length))
                {
                    continue;
                }

                var chains = Enumerable.Range(0, Labels.Chains.Count).ToArray();
                random.Shuffle(chains);
                var kept = chains[..random.Next(1, 3)];
                var odds = Array.ConvertAll(kept, _ => MathF.Exp((4 * random.NextSingle()) - 1.5f));
                foreach (var (chain, odd) in kept.Zip(odds).OrderBy(pair => pair.First))
                {
                    yield return new Candidate(start, start + length, chain, MathF.Log(odd), odd / (1 + odds.Sum()));
                }
            }
        }
    }

    private static SparseRows Rows(Random random, int words, int ids) => new(
        [.. Enumerable.Repeat(1, words)],
        [.. Enumerable.Range(0, words).Select(_ => random.Next(ids))],
        [.. Enumerable.Range(0, words).Select(_ => random.NextSingle())]);
}
