using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>Which parses say the same about a word. As in LAS, the subtypes of relations do not count.</summary>
internal static class Agreement
{
    public static bool Holds(Arc one, Arc other, bool labelled) =>
        labelled ? AttachmentCounts.Of(one, other).Labelled == 1 : one.Head == other.Head;

    /// <summary>For each parse, the leader of its group: the first parse that it agrees with, which may be itself.</summary>
    public static int[] Leaders(IReadOnlyList<Tree> parses, int word, bool labelled)
    {
        var leaders = new int[parses.Count];
        for (var parse = 1; parse < parses.Count; parse++)
        {
            while (!Holds(parses[leaders[parse]].Arcs![word], parses[parse].Arcs![word], labelled))
            {
                leaders[parse]++;
            }
        }

        return leaders;
    }
}
