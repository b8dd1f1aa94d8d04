using CoDecode.Treebanks;

namespace CoDecode.Decoding.Tests;

/// <summary>Trees by brute force, with no chart: a tree is any set of candidates with distinct spans that do not cross.</summary>
internal static class Enumeration
{
    public static bool Cross((int Start, int End) one, (int Start, int End) other) =>
        (one.Start < other.Start && other.Start < one.End && one.End < other.End)
        || (other.Start < one.Start && one.Start < other.End && other.End < one.End);

    /// <summary>Every tree of the sentence that obeys its constraints, best first.</summary>
    public static (string Tree, float Score)[] AllTrees(IMember member, Sentence sentence, Func<Candidate, float>? score = null)
    {
        List<Candidate[]> trees = [[]];
        foreach (var added in member.Analyse([sentence])[0].Candidates)
        {
            var hosts = trees.FindAll(tree => tree.All(old => Fit(old, added)));
            trees.AddRange(hosts.Select(tree => tree.Append(added).ToArray()));
        }

        return
        [
            .. trees
                .Select(tree => (Phrases: Unfold(member.Info.Labels, tree), Score: tree.Sum(score ?? (span => span.Score))))
                .Where(tree => Obeys(tree.Phrases, sentence, member.Info.Labels))
                .Select(tree => (Tree: Fixture.Show(tree.Phrases), tree.Score))
                .OrderByDescending(tree => tree.Score),
        ];
    }

    /// <summary>
    /// Checks that a parse lists the best of all trees, each once and with its score. Equals may come in any order.
    /// </summary>
    public static void AssertBest((string Tree, float Score)[] all, MemberParse parse, int kBest)
    {
        var scores = all.ToDictionary(tree => tree.Tree, tree => tree.Score);
        Assert.HasCount(Math.Min(kBest, all.Length), parse.Trees);
        CollectionAssert.AllItemsAreUnique(parse.Trees.Select(Fixture.Show).ToArray());
        foreach (var (wanted, found) in all.Zip(parse.Trees))
        {
            Assert.Contains(Fixture.Show(found), scores.Keys);
            Assert.AreEqual(scores[Fixture.Show(found)], found.Score, 1e-3);
            Assert.AreEqual(wanted.Score, found.Score, 1e-3);
        }
    }

    public static bool Obeys(IReadOnlyList<Constituent> tree, Sentence sentence, LabelSet labels)
    {
        bool Has(SpanConstraint span) =>
            tree.Any(
                phrase => (phrase.Start, phrase.End) == (span.Start, span.End) && (span.Label ?? phrase.Label) == phrase.Label);
        return sentence.Required.All(span => Has(span) || (span.Label is not null && !labels.Names.Contains(span.Label)))
            && !sentence.Forbidden.Any(Has);
    }

    private static bool Fit(Candidate one, Candidate other) =>
        (one.Start, one.End) != (other.Start, other.End) && !Cross((one.Start, one.End), (other.Start, other.End));

    private static Constituent[] Unfold(LabelSet labels, Candidate[] tree) =>
    [
        .. tree.OrderBy(span => span.Start).ThenByDescending(span => span.End)
            .SelectMany(span => labels.Chains[span.Chain],
                (span, label) => new Constituent(labels.Names[label], span.Start, span.End)),
    ];
}
