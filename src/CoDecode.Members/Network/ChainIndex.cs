using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members.Network;

/// <summary>Collapses the unary chains of trees into the chains of a <see cref="LabelSet"/>.</summary>
internal sealed class ChainIndex(LabelSet labels)
{
    private readonly Dictionary<string, int> _ids = labels.Chains.Index()
        .ToDictionary(chain => Key(chain.Item.Select(label => labels.Names[label])), chain => chain.Index);

    public static LabelSet Learn(IReadOnlyList<Tree> trees)
    {
        string[] names = [.. trees.SelectMany(tree => tree.Constituents).Select(phrase => phrase.Label).Distinct()
            .Order(StringComparer.Ordinal)];
        var chains = trees.SelectMany(Collapse).Select(span => span.Labels).DistinctBy(Key).OrderBy(Key, StringComparer.Ordinal);
        return new LabelSet(names, [.. chains.Select(chain => chain.Select(label => Array.IndexOf(names, label)).ToArray())]);
    }

    /// <summary>The spans of a tree, leaving out those whose chain is unknown.</summary>
    public GoldSpan[] Spans(Tree tree) =>
    [
        .. Collapse(tree).Select(span => new GoldSpan(span.Start, span.End, Find(span.Labels))).Where(span => span.Chain >= 0),
    ];

    /// <summary>The index of a chain, or -1.</summary>
    public int Find(IEnumerable<string> chain) => _ids.GetValueOrDefault(Key(chain), -1);

    private static string Key(IEnumerable<string> chain) => string.Join('\n', chain);

    private static IEnumerable<(int Start, int End, string[] Labels)> Collapse(Tree tree) =>
        tree.Constituents.GroupBy(phrase => (phrase.Start, phrase.End))
            .Select(span => (span.Key.Start, span.Key.End, span.Select(phrase => phrase.Label).ToArray()));
}
