using CoDecode.Treebanks;

namespace CoDecode.Decoding.Tests;

/// <summary>Trees by brute force, with no chart: a tree is any set of candidates with distinct spans that do not cross.</summary>
internal static class Enumeration
{
    public static bool Cross((int Start, int End) one, (int Start, int End) other) =>
        (one.Start < other.Start && other.Start < one.End && one.End < other.End)
        || (other.Start < one.Start && one.Start < other.End && other.End < one.End);

    /// <summary>Every tree of the sentence, best first.</summary>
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
                .Select(tree => (Tree: Show(member.Info.Labels, tree), Score: tree.Sum(score ?? (span => span.Score))))
                .OrderByDescending(tree => tree.Score),
        ];
    }

    private static bool Fit(Candidate one, Candidate other) =>
        (one.Start, one.End) != (other.Start, other.End) && !Cross((one.Start, one.End), (other.Start, other.End));

    private static string Show(LabelSet labels, Candidate[] tree) => Fixture.Show(tree
        .OrderBy(span => span.Start).ThenByDescending(span => span.End)
        .SelectMany(span => labels.Chains[span.Chain],
            (span, label) => new Constituent(labels.Names[label], span.Start, span.End)));
}
