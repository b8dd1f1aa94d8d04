namespace CoDecode.Treebanks;

/// <summary>
/// Tells the dialect of one file's trees as they stream by. A tree with no mark of its own, such as one that lacks
/// its ID, is taken to be like the one before it.
/// </summary>
internal sealed class DialectDetector
{
    private Dialect _previous = Dialect.Penn;
    private bool _sawBareWords;

    public Dialect Detect(IReadOnlyList<RawNode> nodes)
    {
        if (nodes.Count > 0)
        {
            _previous = nodes.Any(node => IsGreynirMark(node, nodes)) ? Dialect.Greynir
                : IsHistorical(nodes) ? HasLemmas(nodes) ? Dialect.Icepahc : Dialect.Historical
                : _previous == Dialect.Chinese || nodes.Any(node => node.Label == "PU") ? Dialect.Chinese
                : Dialect.Penn;
        }

        return _previous;
    }

    private static bool IsGreynirMark(RawNode node, IReadOnlyList<RawNode> nodes) =>
        node.Label == "ID-CORPUS" || (node is { Label: "lemma", Parent: >= 0 } && nodes[node.Parent].Text is not null);

    private bool IsHistorical(IReadOnlyList<RawNode> nodes) => nodes[0].Label.Length == 0
        ? _previous is Dialect.Historical or Dialect.Icepahc || nodes.Any(IsHistoricalMark)
        : _previous == Dialect.Icepahc && !RawTree.IsRootLabel(nodes[0].Label);

    // Many of IcePaHC's later trees have no ID, so its leaves must give it away too.
    private static bool IsHistoricalMark(RawNode node) => node switch
    {
        { Label: "IP-MAT" } or { Label: "ID" or "CODE", Parent: 0, Text: not null } or { Text: ".-." or ",-," or "?-?" } => true,
        { Label: [_, .., '-', 'N' or 'A' or 'D' or 'G'], Text: { } text } => text.Contains('-'),
        _ => false,
    };

    private bool HasLemmas(IReadOnlyList<RawNode> nodes)
    {
        if (_previous == Dialect.Icepahc)
        {
            return true;
        }

        int words = 0, hyphenated = 0;
        foreach (var node in nodes)
        {
            if (node is { Label: not ("ID" or "CODE"), Text: { } text } && !HistoricalRules.IsEmptyElement(text))
            {
                words++;
                hyphenated += text.AsSpan(1).Contains('-') ? 1 : 0;
            }
        }

        // Once a file has shown words without lemmas, a lone hyphenated word proves nothing.
        var needed = _sawBareWords ? 4 : 1;
        var hasLemmas = hyphenated >= needed && hyphenated >= 0.7 * words;
        _sawBareWords |= words > 0 && !hasLemmas;
        return hasLemmas;
    }
}
