using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Adapting;

/// <summary>Writes trees as a treebank that <c>train</c> reads: brackets with morphology, or CoNLL-U.</summary>
internal static class AgreedFile
{
    public static void Write(IReadOnlyList<Tree> trees, string path) => AtomicFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (var tree in trees)
        {
            writer.Write(tree.Arcs is { } arcs ? Rows(tree.Tokens, arcs) : BracketWriter.Write(tree, features: true) + "\n");
        }
    });

    private static string Rows(IReadOnlyList<Token> tokens, IReadOnlyList<Arc> arcs)
    {
        var rows = tokens.Select((token, i) => new DependencyRow(
            $"{i + 1}", token.Word, "", token.Tag, "", token.Features, arcs[i].Head, arcs[i].Relation, "", ""));
        return ConlluWriter.Write(new DependencySentence([], [.. rows]));
    }
}
