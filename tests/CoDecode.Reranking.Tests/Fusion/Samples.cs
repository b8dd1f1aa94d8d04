using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Tests.Fusion;

internal static class Samples
{
    public static ScoredTree Scored(string brackets, double probability, params float[] confidences) =>
        new(TreebankReader.Parse($"(ROOT {brackets})"), (float)Math.Log(probability), confidences);

    /// <summary>Few labels, so that trees share constituents and chains repeat a label.</summary>
    public static ScoredTree[] RandomList(Random random, int words, int trees) =>
    [
        .. Enumerable.Range(0, trees).Select(_ =>
        {
            var tokens = Enumerable.Range(0, words).Select(i => new Token($"w{i}", $"t{random.Next(3)}"));
            return new ScoredTree(new Tree([.. tokens], [.. RandomPhrases(random, 0, words)]), -3 * random.NextSingle(), []);
        }),
    ];

    private static Constituent[] RandomPhrases(Random random, int start, int end)
    {
        var chain = Enumerable.Range(0, random.Next(4)).Select(_ => new Constituent($"L{random.Next(3)}", start, end)).ToArray();
        var split = random.Next(start + 1, end);
        return end - start == 1
            ? chain
            : [.. chain, .. RandomPhrases(random, start, split), .. RandomPhrases(random, split, end)];
    }
}
