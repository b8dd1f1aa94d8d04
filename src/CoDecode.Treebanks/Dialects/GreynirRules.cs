namespace CoDecode.Treebanks;

/// <summary>GreynirCorpus: a tag such as <c>no_et_nf_kk</c> is a word class followed by its variants.</summary>
internal sealed class GreynirRules : PennRules
{
    private readonly Dictionary<string, (string Tag, string Features)> _tags = new(StringComparer.Ordinal);

    public override bool AllowsEmptyPhrases => true;

    public override bool IsAnnotation(RawNode node) =>
        node.Label is "META" or "lemma" || node.Label.StartsWith("exp_", StringComparison.Ordinal);

    /// <summary>A name or an amount of several words is split, as raw text would be, and each word gets the tag.</summary>
    public override void AddWords(string tag, string text, TreeBuilder tree)
    {
        if (!_tags.TryGetValue(tag, out var analysis))
        {
            _tags[tag] = analysis = Analyse(tag);
        }

        var plain = text.Replace(@"\&#", "&#", StringComparison.Ordinal)
            .Replace("&#40;", "(", StringComparison.Ordinal)
            .Replace("&#41;", ")", StringComparison.Ordinal);
        foreach (var word in plain.Split(' '))
        {
            tree.Add(new Token(word, analysis.Tag, analysis.Features));
        }
    }

    private static (string Tag, string Features) Analyse(string tag)
    {
        var variants = tag.Split('_');
        var features = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var variant in variants.Skip(1))
        {
            if (FeatureOf(variant) is { } feature)
            {
                features.TryAdd(feature, variant);
            }
        }

        return (variants[0] is "" ? tag : variants[0], string.Join('|', features.Select(pair => $"{pair.Key}={pair.Value}")));
    }

    private static string? FeatureOf(string variant) => variant switch
    {
        "nf" or "þf" or "þgf" or "ef" => "Case",
        "gr" => "Def",
        "mst" or "esb" or "evb" => "Deg",
        "kk" or "kvk" or "hk" => "Gen",
        "fh" or "vh" or "bh" or "nh" or "sagnb" or "lhþt" or "lhnt" => "Mood",
        "et" or "ft" => "Num",
        "p1" or "p2" or "p3" => "Per",
        "nt" or "þt" => "Tense",
        "gm" or "mm" => "Voice",
        _ => null,
    };
}
