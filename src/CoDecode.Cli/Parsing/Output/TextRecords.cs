using CoDecode.Reranking.Lists;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Output;

/// <summary>The plain-text records. In both, an empty sentence is an empty line.</summary>
internal static class TextRecords
{
    /// <summary>One line: each member's best tree, separated by tabs.</summary>
    public static void WriteBrackets(SentenceResult result, TextWriter output) => output.WriteLine(
        result.Input.Words.Count == 0
            ? ""
            : string.Join('\t', result.Members.Select(m => BracketWriter.Write(m.Trees[0].Tree))));

    /// <summary>The Berkeley parser's layout: a line of score, tab and tree for each tree, and then an empty line.</summary>
    public static void WriteNBest(SentenceResult result, TextWriter output)
    {
        foreach (var member in result.Input.Words.Count == 0 ? [] : result.Members)
        {
            var prefix = result.Input.Members.All ? $"{member.Name}\t" : "";
            foreach (var (tree, score, _) in member.Trees)
            {
                var shown = member.IsPlaceholder ? float.NegativeInfinity : score;
                output.WriteLine(prefix + ListWriter.Line(tree, shown));
            }
        }

        output.WriteLine();
    }
}
