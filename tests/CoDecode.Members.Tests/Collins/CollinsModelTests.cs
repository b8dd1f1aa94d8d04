using CoDecode.Members.Collins;

namespace CoDecode.Members.Tests.Collins;

[TestClass]
public sealed class CollinsModelTests
{
    private static CollinsModel Model => TrainedGrammar.Deep.Grammar.Model;

    [TestMethod]
    public void Probability_TwoLevels_IsWittenBellInterpolation()
    {
        var table = new BackoffTable(caution: 5);
        table.Observe([1, 1], 0);
        table.Observe([1, 1], 0);
        table.Observe([1, 2], 3);

        const double General = (2 / 13.0) + (10 / 13.0 / 4);
        Assert.AreEqual((2 / 7.0) + (5 / 7.0 * General), table.Probability(table.Find([1, 1]), 0, outcomes: 4), 1e-6);
        Assert.AreEqual(General, table.Probability(table.Find([1, 9]), 0, outcomes: 4), 1e-6);
        Assert.AreEqual(0.25, table.Probability(table.Find([9, 1]), 0, outcomes: 4), 1e-6);
    }

    [TestMethod]
    public void EveryDistribution_InSeenAndUnseenContexts_SumsToOne()
    {
        var (decisions, random) = (Model.Decisions, new Random(1));
        HashSet<Distribution> covered = [];
        foreach (var (state, word) in Contexts(random))
        {
            var modifier = Model.Inventory.StateOfWord(random.Next(Model.Inventory.Tags.Count));
            Decision[] all =
            [
                decisions.Head(state, word), decisions.Frame(state, word), decisions.Modifier(state, word, 0),
                decisions.Tag(state, word, modifier), decisions.Word(state, word, modifier, 0),
                decisions.Tag(Decisions.Top, 0, state), decisions.Word(Decisions.Top, 0, state, 0), decisions.Kind(0),
                decisions.KindTag(state.Kind, 0), decisions.KindWord(state.Kind, state.Tag, 0),
                decisions.Neighbour(state.Kind, Phase.Left, 0),
            ];
            foreach (var decision in all)
            {
                var sum = Enumerable.Range(0, decisions.OutcomesOf(decision.Distribution))
                    .Where(outcome => decision.Distribution != Distribution.Modifier || Allows(state.Frame, outcome))
                    .Sum(outcome => Math.Exp(
                        Model.LogProbability(new(decision.Distribution, outcome, decision.Choices, decision.Context))));
                Assert.AreEqual(1, sum, 1e-4, $"{decision.Distribution} in {state}");
                covered.Add(decision.Distribution);
            }
        }

        Assert.HasCount(Enum.GetValues<Distribution>().Length, covered);
    }

    [TestMethod]
    public void Without_AFrameThatAsksTwice_NeedsBothComplements()
    {
        var frames = new Frames();
        var both = frames.Add([7, 3, 7]);

        Assert.AreEqual(frames.Add([3, 7]), frames.Without(both, 7));
        Assert.AreEqual(Frames.Impossible, frames.Without(both, 4));
        Assert.AreEqual(Frames.Empty, frames.Without(frames.Without(frames.Without(both, 7), 3), 7));
    }

    private static bool Allows(int frame, int outcome) => outcome == Model.Inventory.Stop
        ? frame == Frames.Empty
        : outcome % 2 == 0
            || Model.Inventory.Frames.Without(frame, Model.Inventory.Symbols[outcome / 2].Category) != Frames.Impossible;

    /// <summary>Random walks up from the treebank's words, some with the unknown word or with a frame out of place.</summary>
    private static IEnumerable<(State State, int Word)> Contexts(Random random)
    {
        var (inventory, transitions) = (Model.Inventory, new Transitions(Model));
        foreach (var token in Samples.Deep.Take(15).SelectMany(tree => tree.Tokens))
        {
            var word = random.Next(4) == 0 ? Inventory.UnknownWord : inventory.WordOf(token.Word);
            var state = inventory.StateOfWord(TrainedGrammar.Deep.Training.Tagger.Set.Find(token.Tag));
            for (var depth = 0; depth < 6 && transitions.Unary(transitions.IdOf(state), word).ToArray() is [_, ..] steps; depth++)
            {
                state = transitions[steps[random.Next(steps.Length)].State];
                yield return (state, word);
                yield return (state with { Frame = random.Next(inventory.Frames.Count) }, word);
                yield return (inventory.Attach(state, inventory.StateOfWord(random.Next(inventory.Tags.Count)), false), word);
            }
        }
    }
}
