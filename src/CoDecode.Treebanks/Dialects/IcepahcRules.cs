using System.Text.RegularExpressions;

namespace CoDecode.Treebanks;

/// <summary>IcePaHC: a leaf is <c>form-lemma</c>, and <c>vetur$ $inn</c> is one written word.</summary>
internal sealed partial class IcepahcRules : HistoricalRules
{
    public override void AddWords(string tag, string text, TreeBuilder tree)
    {
        if (IsEmptyElement(text))
        {
            return;
        }

        var form = Form(OneWord(tag, text));
        if (form is ['$', ..] && (form.Length > 1 || tag is ['D', '-', ..]) && tree.Last is { } host)
        {
            tree.ReplaceLast(host with { Word = host.Word + Spell(form[1..]) });
            return;
        }

        var parts = PlainTag(tag).Split('-');
        var grammaticalCase = parts.Skip(1).FirstOrDefault(part => part is "N" or "A" or "D" or "G");
        var features = grammaticalCase is null ? "" : $"Case={grammaticalCase}";
        tree.Add(new Token(Spell(form), parts[0] is "" ? tag : parts[0], features));
    }

    /// <summary>A hyphen in a form is written as markup, so the first one starts the lemma, except in a bare dash.</summary>
    private static string Form(string leaf)
    {
        if (!leaf.AsSpan().ContainsAnyExcept('-'))
        {
            return leaf[..Math.Max(1, leaf.Length / 2)];
        }

        var lemma = leaf.IndexOf('-', 1);
        return lemma < 0 ? leaf : leaf[..lemma];
    }

    private static string Spell(string form) => Markup().Replace(form.Trim('$') is "" ? form : form.Trim('$'), Character);

    private static string Character(Match markup) => markup.Groups[1].Value switch
    {
        "dash" => "-",
        "percent" => "%",
        "ellipsis" => "…",
        "threedots" => "...",
        "numbersign" or "hash" => "#",
        "at" => "@",
        "slash" => "/",
        "apostrophe" => "'",
        "closeparen" => ")",
        _ => markup.Value,
    };

    [GeneratedRegex("</?([a-z]+)/?>")]
    private static partial Regex Markup();
}
