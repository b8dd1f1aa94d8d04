using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>What a parser's accuracy is broken down by. All but the last are from Jelínek, section 4.</summary>
public sealed class RateParameter
{
    /// <summary>The feature that holds the subtype of a word's part of speech.</summary>
    private const string SubtypeFeature = "SubPOS";

    private readonly Func<Tree, int, (string, string)> _valueOf;

    private RateParameter(string name, Func<Tree, int, (string, string)> valueOf) => (Name, _valueOf) = (name, valueOf);

    /// <summary>The coarser ones come first, and so win a tie in cross-validation.</summary>
    public static IReadOnlyList<RateParameter> Known { get; } =
    [
        new("all", (_, _) => ("", "")),
        new("pos", (tree, word) => (tree.Tokens[word].Tag, "")),
        new("2pos", (tree, word) => (HeadTag(tree, word), "")),
        new("dist", (tree, word) => Distance(word + 1, tree.Arcs![word].Head)),
        new("possubpos", (tree, word) => (tree.Tokens[word].Tag, Feature(tree.Tokens[word], SubtypeFeature))),
        new("poscase", (tree, word) => (tree.Tokens[word].Tag, Feature(tree.Tokens[word], "Case", "Cas"))),
        new("pos2pos", (tree, word) => (tree.Tokens[word].Tag, HeadTag(tree, word))),
        new("relation", (tree, word) => (tree.Arcs![word].Relation, "")),
    ];

    public string Name { get; }

    public static RateParameter? Find(string name) =>
        Known.FirstOrDefault(parameter => parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The tree of a sentence. Its XPOS serves as the subtype of a word whose features name none.</summary>
    public static Tree TreeOf(DependencySentence sentence)
    {
        var tree = sentence.ToTree();
        return tree with
        {
            Tokens = [.. tree.Tokens.Zip(sentence.Words, (token, row) => row.Upos == DependencyRow.Empty
                ? token
                : token with { Features = $"{token.Features}|{SubtypeFeature}={row.Xpos}" })],
        };
    }

    /// <summary>Only the parse itself is looked at, since new text has no gold tags or heads.</summary>
    internal (string, string) ValueOf(Tree parse, int word) => _valueOf(parse, word);

    private static string HeadTag(Tree tree, int word) =>
        tree.Arcs![word].Head is > 0 and var head ? tree.Tokens[head - 1].Tag : "";

    private static (string, string) Distance(int word, int head) => head == 0 ? ("root", "") : (
        head < word ? "left" : "right",
        Math.Abs(head - word) switch
        {
            1 => "1",
            <= 3 => "2-3",
            <= 6 => "4-6",
            <= 10 => "7-10",
            _ => "11+",
        });

    private static string Feature(Token token, params ReadOnlySpan<string> names)
    {
        var features = token.Features.AsSpan();
        foreach (var range in features.Split('|'))
        {
            var feature = features[range];
            foreach (var name in names)
            {
                if (feature.StartsWith(name, StringComparison.OrdinalIgnoreCase) && feature[name.Length..] is ['=', .. var value])
                {
                    return value.ToString();
                }
            }
        }

        return "";
    }
}
