using CoDecode.Learning;
using CoDecode.Members.Network;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class TreeCrfTests
{
    [TestMethod]
    public void Run_ShortSentences_MatchesEnumerationOfAllBracketings()
    {
        var crf = new TreeCrf();
        for (var words = 5; words >= 1; words--)
        {
            var spans = Fill(crf, words, deviation: 2);
            var logTotal = crf.Run();

            double total = 0;
            var marginals = new double[spans.Count];
            for (var subset = 0; subset < 1 << spans.Count; subset++)
            {
                var chosen = Enumerable.Range(0, spans.Count).Where(i => ((subset >> i) & 1) == 1).ToList();
                if (!chosen.Any(a => chosen.Any(b => Cross(spans[a], spans[b]))))
                {
                    var weight = Math.Exp(chosen.Sum(i => crf.Scores[spans[i].Length][spans[i].Start]));
                    total += weight;
                    chosen.ForEach(i => marginals[i] += weight);
                }
            }

            Assert.AreEqual(Math.Log(total), logTotal, 1e-4);
            foreach (var (i, span) in spans.Index())
            {
                Assert.AreEqual(marginals[i] / total, crf.Marginals[span.Length][span.Start], 1e-4);
            }
        }
    }

    [TestMethod]
    public void Run_SentenceWiderThanAVector_GivesTheDerivativesOfTheTotal()
    {
        var crf = new TreeCrf();
        var spans = Fill(crf, 21, deviation: 1);
        crf.Run();
        var marginals = spans.Select(span => crf.Marginals[span.Length][span.Start]).ToArray();
        foreach (var (i, span) in spans.Index())
        {
            float Total(float shift)
            {
                Fill(crf, 21, deviation: 1);
                crf.Scores[span.Length][span.Start] += shift;
                return crf.Run();
            }

            Assert.AreEqual((Total(0.05f) - Total(-0.05f)) / 0.1f, marginals[i], 1e-3);
        }
    }

    [TestMethod]
    public void Run_LongSentenceWithExtremeScores_GivesProbabilities()
    {
        var crf = new TreeCrf();
        var spans = Fill(crf, 300, deviation: 20);

        Assert.IsTrue(float.IsFinite(crf.Run()));
        Assert.IsTrue(spans.All(span => crf.Marginals[span.Length][span.Start] is >= 0 and < 1.02f));
    }

    private static bool Cross((int Start, int Length) a, (int Start, int Length) b) =>
        a.Start < b.Start && b.Start < a.Start + a.Length && a.Start + a.Length < b.Start + b.Length;

    private static List<(int Start, int Length)> Fill(TreeCrf crf, int words, float deviation)
    {
        var random = new SeededRandom((ulong)words);
        crf.Reset(words);
        List<(int, int)> spans = [];
        for (var length = 1; length <= words; length++)
        {
            random.Fill(crf.Scores[length][..(words - length + 1)], deviation);
            spans.AddRange(Enumerable.Range(0, words - length + 1).Select(start => (start, length)));
        }

        return spans;
    }
}
