using CoDecode.Decoding;
using CoDecode.Dependencies.Classifiers;
using CoDecode.Dependencies.Transitions;
using CoDecode.Learning;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Tests.Parsing;

[TestClass]
public sealed class SearchTests
{
    private static readonly ArcLabels Labels = new(["a", "b", "root"], [new(0, 0, false), new(1, 0, false), new(2, 0, true)]);
    private static readonly Token[] Tokens = [.. Sample.Trees[1].Tokens.Take(5)];
    private static readonly Word[] Words = Word.Describe(Tokens, null, backward: false);

    [TestMethod]
    public void Next_Unbounded_ListsEveryDerivationLikeliestFirst()
    {
        var classifier = RandomClassifier();
        var expected = Enumerate(classifier).Select(found => found.Score).OrderDescending().ToList();
        var search = new BestFirstSearch(Labels);

        search.Start(classifier, Words, null, new SearchBounds(int.MaxValue, float.PositiveInfinity));

        Assert.AreEqual(1, expected.Sum(MathF.Exp), 1e-3);
        expected.ForEach(score => Assert.AreEqual(score, search.Next()!.Score, 1e-4));
        Assert.IsNull(search.Next());
    }

    [TestMethod]
    public void Next_RandomConstraintsAndWidthOne_FindsATreeExactlyWhenOneExists()
    {
        var (classifier, random, search) = (RandomClassifier(), new Random(2), new BestFirstSearch(Labels));
        Tree[] all = [.. Enumerate(classifier).Select(ToTree).DistinctBy(tree => string.Concat(tree.Arcs!))];
        var outcomes = new HashSet<bool>();
        for (var trial = 0; trial < 120; trial++)
        {
            var sentence = new Sentence([.. Tokens.Select(token => token.Word)]) { Required = Spans(3), Forbidden = Spans(5) };
            var backward = trial % 2 == 0;

            search.Start(classifier, Words, new SpanRules(sentence, Labels, backward), new SearchBounds(1, 0.1f));
            var found = search.Next();

            Assert.AreEqual(all.Any(tree => SpanRules.AreObeyed(sentence, Labels.Relations, tree)), found is not null);
            Assert.IsTrue(
                found is null || SpanRules.AreObeyed(sentence, Labels.Relations, ToTree(backward ? found.Mirror() : found)));
            outcomes.Add(found is null);
        }

        Assert.HasCount(2, outcomes);

        SpanConstraint[] Spans(int limit) =>
        [
            .. Enumerable.Range(0, random.Next(limit)).Select(_ => random.Next(Tokens.Length)).Select(start => new SpanConstraint(
                start, random.Next(start, Tokens.Length) + 1,
                random.GetItems<string?>([null, null, "a", "root", "unknown"], 1)[0])),
        ];
    }

    private static Tree ToTree(Derivation found) => DependencyTrees.Create(Tokens, PseudoProjective.Unmarked(found.Arcs));

    private static MarginClassifier RandomClassifier() => new(8, Labels.Width, weights =>
    {
        var table = RoundedWeights.Allocate(weights);
        new SeededRandom(3).Fill(table.Values, 0.04f);
        return table;
    });

    private static List<Derivation> Enumerate(MarginClassifier classifier)
    {
        var (graph, found) = (new StateGraph(), new List<Derivation>());
        graph.Reset(Tokens.Length);
        Visit(StateGraph.Initial);
        return found;

        static float LogShare(float[] scores, int chosen, IEnumerable<int> choices) =>
            scores[chosen] - MathF.Log(choices.Sum(choice => MathF.Exp(scores[choice])));

        void Visit(int state)
        {
            var (seen, moves, labels) = (new Observation(), new float[Observation.MoveWidth], new float[Labels.Width]);
            int[] allowed = [.. Enum.GetValues<Move>().Where(move => graph.Allows(state, move)).Select(move => (int)move)];
            if (state != StateGraph.Initial)
            {
                StateFeatures.Extract(graph, state, Words, seen);
                classifier.ScoreMoves(seen, moves);
            }

            foreach (var move in allowed.Select(move => (Move)move))
            {
                classifier.ScoreLabels(seen, move, labels);
                int[] choices = move switch { Move.Shift => [0], Move.Root => [2], _ => [0, 1] };
                foreach (var label in choices)
                {
                    var score = graph[state].Score + LogShare(moves, (int)move, allowed) + LogShare(labels, label, choices);
                    var next = graph.Apply(state, move, label, score);
                    if (move == Move.Root)
                    {
                        found.Add(graph.Read(next, Labels));
                    }
                    else
                    {
                        Visit(next);
                    }
                }
            }
        }
    }
}
