using System.Globalization;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Treebanks.Heads;

/// <summary>Turns phrases into dependencies: the head word of every other child depends on that of the head child.</summary>
public static class HeadDependencies
{
    private const string Empty = DependencyRow.Empty;

    /// <summary>A projective dependency tree with one root. The tree must have a word.</summary>
    public static DependencySentence Of(Tree tree, HeadRules rules, string sentenceId)
    {
        ArgumentOutOfRangeException.ThrowIfZero(tree.Tokens.Count);
        var locals = LocalTree.AllOf(tree);
        var headed = rules.Analyse(tree, locals);
        var rows = new DependencyRow[tree.Tokens.Count];
        void Attach(int word, int head, string relation, string misc)
        {
            var (form, tag, features) = tree.Tokens[word];
            var upos = rules.Finder.UposOf(Symbol.Of(tag))
                ?? (rules.IsPunctuation(tag) ? "PUNCT" : rules.IsVerb(tag) ? "VERB" : "X");
            var id = (word + 1).ToString(CultureInfo.InvariantCulture);
            rows[word] = new DependencyRow(id, form, Empty, upos, tag, Feats(features), head + 1, relation, Empty, misc);
        }

        Attach(headed.Phrases[0].HeadWord, -1, "root", Empty);
        foreach (var (local, phrase) in locals.Zip(headed.Phrases))
        {
            var conjunction = rules.Finder.LastConjunction(local, phrase.HeadChild);
            foreach (var child in Enumerable.Range(0, phrase.Children.Length).Where(child => child != phrase.HeadChild))
            {
                var label = local.Labels[child];
                var relation = rules.Finder.IsConjunct(local, phrase.HeadChild, child, conjunction)
                    ? "conj"
                    : Relation(rules.Finder, local.Parent, label);
                var misc = $"Parent={Value(local.Parent.Text)}"
                    + (phrase.Children[child].IsWord ? "" : $"|Phrase={Value(label.Text)}");
                Attach(headed.HeadWordOf(phrase.Children[child]), phrase.HeadWord, relation, misc);
            }
        }

        var text = string.Join(' ', tree.Tokens.Select(token => token.Word));
        return new DependencySentence([$"# sent_id = {sentenceId}", $"# text = {text}"], rows);
    }

    private static string Relation(HeadFinder finder, Symbol parent, Symbol child)
    {
        if (finder.IsPunctuation(child))
        {
            return "punct";
        }

        return finder.RelationOf(parent, child) ?? (finder.IsConjunction(child) ? "cc" : Unnamed(child));
    }

    private static string Unnamed(Symbol child) =>
        string.Concat((child.Function ?? child.Category).Where(char.IsLetter)).ToLowerInvariant() is not "" and var subtype
            ? $"dep:{subtype}"
            : "dep";

    private static string Value(string label) => label.Replace("|", @"\p", StringComparison.Ordinal);

    /// <summary>CoNLL-U wants each name once, in alphabetical order, and with a value.</summary>
    private static string Feats(string features)
    {
        var named = features.Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(feature => feature.Split('=', 2, StringSplitOptions.RemoveEmptyEntries))
            .Where(parts => parts.Length > 0)
            .GroupBy(parts => parts[0], parts => parts is [_, var value] ? value : "Yes")
            .OrderBy(values => values.Key, StringComparer.OrdinalIgnoreCase)
            .Select(values => $"{values.Key}={string.Join(',', values.Distinct().Order(StringComparer.OrdinalIgnoreCase))}");
        return string.Join('|', named) is not "" and var column ? column : Empty;
    }
}
