using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Lists;

/// <summary>Writes n-best lists in the Berkeley parser's layout.</summary>
public static class ListWriter
{
    /// <summary>A line for each tree, and then an empty line.</summary>
    public static void Write(IReadOnlyList<ScoredTree> list, TextWriter output)
    {
        foreach (var (tree, score, _) in list)
        {
            output.WriteLine(Line(tree, score));
        }

        output.WriteLine();
    }

    public static string Line(Tree tree, float score) => FormattableString.Invariant($"{score:F4}\t{BracketWriter.Write(tree)}");
}
