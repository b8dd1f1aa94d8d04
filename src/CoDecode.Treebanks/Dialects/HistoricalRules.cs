using System.Text.RegularExpressions;

namespace CoDecode.Treebanks;

/// <summary>The Penn historical corpora.</summary>
internal partial class HistoricalRules : PennRules
{
    public override bool AllowsEmptyPhrases => true;

    /// <summary>Whether a leaf is a trace (<c>*T*-1</c>), a dropped subject (<c>*pro*</c>) or a silent word (<c>0</c>).</summary>
    public static bool IsEmptyElement(string text) => text is "0" or ['*', ..];

    public override bool IsAnnotation(RawNode node) => node.Label is "ID" or "CODE" or "META" or "METADATA";

    public override void AddWords(string tag, string text, TreeBuilder tree)
    {
        if (!IsEmptyElement(text))
        {
            base.AddWords(PlainTag(tag), text, tree);
        }
    }

    /// <summary>A tag without its co-index or the digits that number a word's parts: <c>N21</c> is part 1 of 2.</summary>
    protected static string PlainTag(string tag) => PartNumber().Replace(Labels.WithoutIndices(tag), "");

    [GeneratedRegex("(?<=[A-Z])[2-9][1-9](?=-|$)")]
    private static partial Regex PartNumber();
}
