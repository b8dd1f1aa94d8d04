namespace CoDecode.Treebanks;

/// <summary>How the Penn Treebank's nodes become words. Other dialects override what they do differently.</summary>
internal class PennRules
{
    public static PennRules For(Dialect dialect) => dialect switch
    {
        Dialect.Historical => new HistoricalRules(),
        Dialect.Icepahc => new IcepahcRules(),
        Dialect.Greynir => new GreynirRules(),
        _ => new PennRules(),
    };

    /// <summary>Whether <c>(NP)</c> is an empty phrase, as in some published trees, not a word that lost its tag.</summary>
    public virtual bool AllowsEmptyPhrases => false;

    /// <summary>Whether a node, with all that is under it, is about the sentence rather than part of it.</summary>
    public virtual bool IsAnnotation(RawNode node) => false;

    /// <summary>Adds the words under a tag: none for an empty element.</summary>
    /// <exception cref="FormatException">The leaf is malformed.</exception>
    public virtual void AddWords(string tag, string text, TreeBuilder tree)
    {
        if (tag != "-NONE-")
        {
            tree.Add(Labels.ToToken(OneWord(tag, text), tag));
        }
    }

    protected static string OneWord(string tag, string text) => text.Contains(' ')
        ? throw new FormatException($"'({Excerpt.Of($"{tag} {text}")})' has several words under one tag")
        : text;
}
