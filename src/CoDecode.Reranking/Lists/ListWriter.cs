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

    /// <summary>Keeps a failed sentence's place: as 'parse' does if its words are known, and else as Berkeley does.</summary>
    public static string Failure(ListEntry[] entries) =>
        Array.Find(entries, entry => entry.Words.Count > 0) is { } known ? BracketWriter.Write(known.Placeholder()) : "(())";

    public static string Line(Tree tree, float score) => FormattableString.Invariant($"{score:F4}\t{BracketWriter.Write(tree)}");
}
