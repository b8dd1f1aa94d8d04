using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>What one parse's opinion of one word weighs.</summary>
/// <param name="Head">Counts towards its head.</param>
/// <param name="Relation">Counts towards its relation, if that head is chosen.</param>
public readonly record struct Vote(double Head, double Relation);

/// <summary>Makes one single-rooted tree of several parses of a sentence. Ties go to the earlier parses.</summary>
public static class Voting
{
    private const string UnspecifiedRelation = "dep";

    /// <summary>Each parse votes for all its arcs with one weight. The tokens are the first parse's.</summary>
    public static Tree Combine(IReadOnlyList<Tree> parses, IReadOnlyList<double> weights) => weights.Count == parses.Count
        ? Combine(parses, (parse, _) => new Vote(weights[parse], weights[parse]))
        : throw new ArgumentException("Each parse needs one weight.", nameof(weights));

    /// <summary>Takes the vote of each parse and word, both from 0. The tokens are the first parse's.</summary>
    public static Tree Combine(IReadOnlyList<Tree> parses, Func<int, int, Vote> voteOf)
    {
        var arcs = Elect(parses, voteOf);
        return DependencyTrees.Create(parses[0].Tokens, arcs);
    }

    internal static Arc[] Elect(IReadOnlyList<Tree> parses, Func<int, int, Vote> voteOf)
    {
        if (parses.Count == 0 || parses.Any(parse => parse.Arcs?.Count != parses[0].Tokens.Count))
        {
            throw new ArgumentException("Voting needs dependency trees of one sentence.", nameof(parses));
        }

        var words = parses[0].Tokens.Count;
        var candidates = new List<WeightedArc>(2 * words);
        var relations = new List<string>(2 * words);
        var tally = new List<(Arc Arc, Vote Sum, int Parse)>();
        for (var word = 0; word < words; word++)
        {
            Count(parses, word, voteOf, tally);
            Nominate(tally, word, candidates, relations);
        }

        JoinRoots(parses, candidates, relations);
        var chosen = ChuLiuEdmonds.Solve(words, candidates);
        return Array.ConvertAll(chosen, index => new Arc(candidates[index].Head, relations[index]));
    }

    /// <summary>Sums the votes for each labelled arc of a word, and notes the first parse that has it.</summary>
    private static void Count(
        IReadOnlyList<Tree> parses, int word, Func<int, int, Vote> voteOf, List<(Arc Arc, Vote Sum, int Parse)> tally)
    {
        tally.Clear();
        for (var parse = 0; parse < parses.Count; parse++)
        {
            var (arc, vote) = (parses[parse].Arcs![word], voteOf(parse, word));
            var index = 0;
            while (index < tally.Count && tally[index].Arc != arc)
            {
                index++;
            }

            if (index == tally.Count)
            {
                tally.Add((arc, vote, parse));
            }
            else
            {
                var (_, sum, first) = tally[index];
                tally[index] = (arc, new Vote(sum.Head + vote.Head, sum.Relation + vote.Relation), first);
            }
        }
    }

    /// <summary>Adds one candidate for each head, with the relation that its voters favour.</summary>
    private static void Nominate(
        List<(Arc Arc, Vote Sum, int Parse)> tally, int word, List<WeightedArc> candidates, List<string> relations)
    {
        foreach (var entry in tally)
        {
            var (weight, first, favourite) = (0.0, entry.Parse, entry);
            foreach (var other in tally)
            {
                if (other.Arc.Head == entry.Arc.Head)
                {
                    (weight, first) = (weight + other.Sum.Head, Math.Min(first, other.Parse));
                    favourite = other.Sum.Relation > favourite.Sum.Relation ? other : favourite;
                }
            }

            if (first == entry.Parse)
            {
                candidates.Add(new WeightedArc(entry.Arc.Head, word + 1, weight, first));
                relations.Add(favourite.Arc.Relation);
            }
        }
    }

    /// <summary>A parse with several roots also offers, without a vote, to hang the later ones under its first.</summary>
    private static void JoinRoots(IReadOnlyList<Tree> parses, List<WeightedArc> candidates, List<string> relations)
    {
        for (var parse = 0; parse < parses.Count; parse++)
        {
            var (arcs, root) = (parses[parse].Arcs!, 0);
            for (var word = 1; word <= arcs.Count; word++)
            {
                var (head, relation) = arcs[word - 1];
                if (head == 0 && root == 0)
                {
                    root = word;
                }
                else if (head == 0)
                {
                    candidates.Add(new WeightedArc(root, word, 0, parses.Count + parse));
                    relations.Add(relation.Equals("root", StringComparison.OrdinalIgnoreCase) ? UnspecifiedRelation : relation);
                }
            }
        }
    }
}
