using CoDecode.Decoding;
using CoDecode.Dependencies.Ensembles;
using CoDecode.Dependencies.Transitions;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies;

/// <summary>A tree, with its share of some parsers' belief.</summary>
internal readonly record struct WeightedTree(Tree Tree, float Weight);

/// <summary>Runs a model's parsers on a sentence and lets them vote. It holds one thread's scratch space.</summary>
internal sealed class ParserGroup(ArcLabels labels, LrParser[] parsers)
{
    private const int MaxWidth = 2048;

    /// <summary>A few best trees leave out most of the doubt, so their probabilities are flattened for peers.</summary>
    private const float Flattening = 0.5f;

    private static readonly SearchBounds Usual = new(Width: 4, Margin: 4), ForVotes = new(Width: 12, Margin: 5);
    private static readonly SearchBounds ForPeers = new(Width: 16, Margin: 6);

    private readonly BestFirstSearch _search = new(labels);

    /// <summary>
    /// Up to <see cref="Sentence.KBest"/> trees, of which the first does not depend on that number; none if the constraints
    /// cannot be obeyed. The confidences are not calibrated.
    /// </summary>
    public List<ScoredTree> Parse(ParserInput input)
    {
        var isAlone = parsers.Length == 1;
        var lists = isAlone ? Search(input, Usual, 1) : Search(input, ForVotes, ForVotes.Width);
        if (lists[0].Count == 0)
        {
            return [];
        }

        var ballots = isAlone ? [] : Weigh(lists, exponent: 1);
        var best = isAlone ? lists[0][0] : Score(Elect(input, ballots), ballots, lists);
        var wanted = input.Sentence.KBest;
        if (wanted == 1)
        {
            return [best];
        }

        // Only the width bounds this search. It can find a likelier tree than the usual one, which still has to stay first.
        var wide = new SearchBounds((int)Math.Min(8L * wanted, MaxWidth), float.PositiveInfinity);
        var others = Search(input, wide, wanted).SelectMany(trees => trees)
            .Select(tree => isAlone ? tree : Score(tree.Tree, ballots, lists)).OrderByDescending(tree => tree.Score)
            .Select(tree => tree with { Score = Math.Min(tree.Score, best.Score) });
        return [.. others.Prepend(best).DistinctBy(tree => tree.Tree).Take(wanted)];
    }

    /// <summary>The likely trees of all parsers. The weights sum to 1, unless there is no tree.</summary>
    public WeightedTree[] Survey(ParserInput input) => Weigh(Search(input, ForPeers, ForPeers.Width), Flattening);

    private static WeightedTree[] Weigh(List<ScoredTree>[] lists, float exponent) =>
    [
        .. lists.SelectMany(trees =>
        {
            var odds = trees.ConvertAll(tree => MathF.Exp(exponent * (tree.Score - trees[0].Score)));
            var total = odds.Sum() * lists.Length;
            return trees.Select((tree, rank) => new WeightedTree(tree.Tree, odds[rank] / total));
        }),
    ];

    /// <summary>A tree scores the log share of the votes for each arc, and a phrase the parsers' mean confidence in it.</summary>
    private static ScoredTree Score(Tree tree, WeightedTree[] ballots, List<ScoredTree>[] lists)
    {
        const float LeastShare = 1e-3f;
        var score = 0f;
        foreach (var (word, arc) in tree.Arcs!.Index())
        {
            score += MathF.Log(
                Math.Clamp(ballots.Sum(ballot => ballot.Tree.Arcs![word] == arc ? ballot.Weight : 0), LeastShare, 1));
        }

        var sums = lists.SelectMany(trees => trees[0].Tree.Constituents.Zip(trees[0].Confidences))
            .AggregateBy(pair => pair.First, 0f, (sum, pair) => sum + pair.Second).ToDictionary();
        return new ScoredTree(
            tree, score, [.. tree.Constituents.Select(phrase => sums.GetValueOrDefault(phrase) / lists.Length)]);
    }

    /// <summary>Every ballot obeys the constraints, but a mixture of them need not.</summary>
    private Tree Elect(ParserInput input, WeightedTree[] ballots)
    {
        var elected =
            Voting.Combine([.. ballots.Select(ballot => ballot.Tree)], [.. ballots.Select(ballot => (double)ballot.Weight)]);
        return Obeys(input, elected) ? elected : ballots[0].Tree;
    }

    private bool Obeys(ParserInput input, Tree tree) =>
        !input.IsConstrained || SpanRules.AreObeyed(input.Sentence, labels.Relations, tree);

    private List<ScoredTree>[] Search(ParserInput input, SearchBounds bounds, int count) =>
    [
        .. parsers.Select((parser, index) => parser.Derive(_search, input.ViewOf(index), labels, bounds)
            .Select(found => Finish(found, input)).DistinctBy(tree => tree.Tree).Take(count).ToList()),
    ];

    /// <summary>Lifted arcs stay lifted where lowering them would break a constraint.</summary>
    private ScoredTree Finish(Derivation derivation, ParserInput input)
    {
        var tree = DependencyTrees.Create(input.Tokens, PseudoProjective.Decode(derivation.Arcs));
        tree = Obeys(input, tree) ? tree : DependencyTrees.Create(input.Tokens, PseudoProjective.Unmarked(derivation.Arcs));
        var confidences = new float[tree.Constituents.Count];
        for (var index = 0; index < confidences.Length; index++)
        {
            var phrase = tree.Constituents[index];
            var top = phrase.Start;
            while (tree.Arcs![top].Head > phrase.Start && tree.Arcs[top].Head <= phrase.End)
            {
                top = tree.Arcs[top].Head - 1;
            }

            confidences[index] = derivation.Certainties[top];
        }

        return new ScoredTree(tree, derivation.Score, confidences);
    }
}
