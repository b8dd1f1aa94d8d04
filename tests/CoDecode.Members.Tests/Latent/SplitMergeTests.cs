using CoDecode.Learning;
using CoDecode.Members.Latent;
using CoDecode.Members.Latent.Training;

namespace CoDecode.Members.Tests.Latent;

[TestClass]
public sealed class SplitMergeTests
{
    [TestMethod]
    public void Iterate_WithoutSmoothing_NeverLowersTheLikelihood()
    {
        var learner = new SplitMerge(new Toy(Samples.Deep).Binarise(), new SeededRandom(1), threads: 2);
        for (var round = 0; round < 3; round++)
        {
            learner.Split();

            // A step reports the likelihood before it, and the noise of a split leaves the first model unnormalised.
            learner.Iterate(2, default);
            var first = learner.LogLikelihood;
            for (var step = 0; step < 20; step++)
            {
                var before = learner.LogLikelihood;
                learner.Iterate(1, default);
                Assert.IsGreaterThan(before - 0.001, learner.LogLikelihood);
            }

            Assert.IsGreaterThan(first + 100, learner.LogLikelihood);
        }
    }

    [TestMethod]
    public void Iterate_AnUnsplitGrammar_HasTheLikelihoodOfTheRelativeFrequencies()
    {
        var toy = Toy.Of("(ROOT (S (A a) (A a)))", "(ROOT (S (A a) (A a)))", "(ROOT (S (A a) (B a)))");
        var learner = new SplitMerge(toy.Binarise(), new SeededRandom(1), threads: 1);

        learner.Iterate(1, default);

        Assert.AreEqual(Math.Log(2.0 / 3 * 2 / 3 * 1 / 3), learner.LogLikelihood, 1e-5);
    }

    [TestMethod]
    public void Learn_EveryGrammarAndProjection_HasRulesThatSumToOne()
    {
        var grammar = new Toy(Samples.Deep).Learn(new() { Rounds = 4 });

        SplitGrammar[] levels = [.. grammar.Projections, .. grammar.Factors];

        Assert.HasCount(3, levels.DistinctBy(level => level.Rules.States.Sum()));
        foreach (var rules in levels.Select(level => level.Rules))
        {
            var sums = grammar.Backbone.Rules.Index()
                .SelectMany(rule => Enumerable.Range(0, rules.Blocks[rule.Index].Parents), (rule, state) => (rule, state))
                .AggregateBy(row => (row.rule.Item.Parent, row.state), 0.0,
                    (sum, row) => sum + rules.Row(row.rule.Index, row.state).ToArray().Sum());
            Assert.IsLessThan(1e-3, sums.Max(sum => Math.Abs(sum.Value - 1)));
        }
    }
}
