using CoDecode.Dependencies.Classifiers;
using CoDecode.Dependencies.Transitions;
using CoDecode.Learning;

namespace CoDecode.Dependencies.Tests.Parsing;

[TestClass]
public sealed class ClassifierTests
{
    private const int Width = 16;

    [TestMethod]
    [DataRow(16)]
    [DataRow(80)]
    [DataRow(128)]
    public void Sum_RandomRows_EqualsThePlainSum(int width)
    {
        var (random, rows, table) = (new SeededRandom(1), new RowList(30), new float[1000]);
        random.Fill(table, 1);
        while (rows.Count < 30)
        {
            rows.Add(random.NextBelow(table.Length - width), random.NextFloat());
        }

        var (fast, plain) = (new float[width], new float[width]);
        rows.Sum(table, fast);
        rows.SumPlainly(table, plain);

        CollectionAssert.AreEqual(plain, fast);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Learn_MaxEnt_StepsAlongTheGradientOfTheLikelihood(bool ofLabels)
    {
        const int Right = 2;
        const float Nudge = 1e-3f;
        Move? move = ofLabels ? Move.RightArc : null;
        var (fixedOne, learner, seen) = (Create(), Create(), Observe());
        learner.Learn(seen, move, Scores(learner, seen, move), Right, pace: 1);
        learner.Finish(seen, pace: 1);

        foreach (var (layer, rate) in new[] { MaxEntClassifier.InputRate, MaxEntClassifier.OutputRate }.Index())
        {
            var (weights, largest) = (fixedOne.Weights[layer], 0f);
            for (var index = 0; index < weights.Values.Length; index++)
            {
                var before = weights.Values[index];
                var slope = (LikelihoodAt(before + Nudge) - LikelihoodAt(before - Nudge)) / (2 * Nudge);
                weights.Values[index] = before;
                Assert.AreEqual(slope, (learner.Weights[layer].Values[index] - before) / rate, 2e-3);
                largest = Math.Max(largest, Math.Abs(slope));

                float LikelihoodAt(float weight)
                {
                    weights.Values[index] = weight;
                    var scores = Scores(fixedOne, Observe(), move);
                    return scores[Right] - MathF.Log(scores.Sum(MathF.Exp));
                }
            }

            Assert.IsGreaterThan(0.05f, largest);
        }

        static MaxEntClassifier Create()
        {
            var classifier = new MaxEntClassifier([11, 13, 15], Width, Width, new SeededRandom(5));
            new SeededRandom(6).Fill(classifier.Weights[0].Values, 0.5f);
            return classifier;
        }
    }

    [TestMethod]
    public void Learn_MarginOnExclusiveOr_SeparatesItByPairs()
    {
        var classifier = new MarginClassifier(12, Width, RoundedWeights.Allocate);
        for (var round = 0; round < 400; round++)
        {
            var (one, other, seen) = (round & 1, (round >> 1) & 1, new Observation { Count = 2 });
            (seen.Features[0], seen.Features[1]) = (Word.Mix((uint)one, 1) | 1, Word.Mix((uint)other, 2) | 1);
            var scores = Scores(classifier, seen, Move.LeftArc);
            Assert.IsTrue(round < 396 || Array.IndexOf(scores, scores.Max()) == (one ^ other));
            classifier.Learn(seen, Move.LeftArc, scores, one ^ other, pace: 5);
        }
    }

    private static Observation Observe()
    {
        var seen = new Observation { Count = 3 };
        new uint[] { 11, 15, 99 }.CopyTo(seen.Features, 0);
        return seen;
    }

    private static float[] Scores(IClassifier classifier, Observation seen, Move? move)
    {
        var scores = new float[Width];
        if (move is { } reduction)
        {
            classifier.ScoreLabels(seen, reduction, scores);
        }
        else
        {
            classifier.ScoreMoves(seen, scores);
        }

        return scores;
    }
}
