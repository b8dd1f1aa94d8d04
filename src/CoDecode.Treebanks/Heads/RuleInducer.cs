using System.Text;

namespace CoDecode.Treebanks.Heads;

/// <summary>Writes a file of rules for a treebank from its counts, without knowing what any label means.</summary>
internal static class RuleInducer
{
    private const int MostTrees = 10_000;
    private const int MostParents = 500;
    private const int LeastEvidence = 5;

    public static string Write(IReadOnlyList<Tree> treebank)
    {
        var every = 1 + (treebank.Count / MostTrees);
        Tree[] trees = [.. treebank.Where((tree, i) => i % every == 0 && tree.Tokens.Count > 0)];
        LocalTree[] phrases = [.. trees.SelectMany(LocalTree.AllOf)];
        var tags = trees.SelectMany(tree => tree.Tokens).ToLookup(token => Symbol.Of(token.Tag).Category);
        var punctuation = Mostly(tags, token => !Escaping.Unescape(token.Word).EnumerateRunes().Any(Rune.IsLetterOrDigit), 0.9);
        var conjunctions = Conjunctions(phrases).Union(WrappedConjunctions(trees)).Except(punctuation).ToList();

        var text = new StringBuilder("# Induced from a treebank. The format is described in docs/heads.md.\n");
        AddLine(text, "punctuation", punctuation.Select(Pattern.Quote));
        AddLine(text, "conjunctions", conjunctions.Select(Pattern.Quote));
        AddHeads(text.Append('\n'), phrases, new HeadRanking(phrases, punctuation.Concat(conjunctions).ToHashSet()));

        var rules = HeadRules.Parse(text.ToString(), "the induced head rules");
        AddComplements(text.Append('\n'), phrases, rules.Finder);
        AddLine(text.Append('\n'), "verbs", Verbs(trees, tags, rules).Except(punctuation).Select(Pattern.Quote));
        return text.ToString();
    }

    private static void AddLine(StringBuilder text, string start, IEnumerable<string> patterns)
    {
        if (string.Join(' ', patterns) is not "" and var list)
        {
            text.Append(start).Append(' ').Append(list).Append('\n');
        }
    }

    private static List<string> Mostly<T>(IEnumerable<IGrouping<string, T>> groups, Func<T, bool> test, double share) =>
    [
        .. groups.Where(group => group.Count(test) >= share * group.Count())
            .Select(group => group.Key).Order(StringComparer.Ordinal),
    ];

    private static IEnumerable<IGrouping<string, LocalTree>> ByParent(LocalTree[] phrases) => phrases
        .GroupBy(phrase => phrase.Parent.Category).OrderByDescending(kind => kind.Count()).Take(MostParents)
        .OrderBy(kind => kind.Key, StringComparer.Ordinal);

    /// <summary>
    /// Conjunctions often stand between two of a kind. So does the verb of a flat clause: a word between phrases that are
    /// unlike their parent is no evidence.
    /// </summary>
    private static List<string> Conjunctions(LocalTree[] phrases)
    {
        static bool Joins(LocalTree phrase, int i) => i > 0 && i < phrase.Labels.Length - 1
            && phrase.Labels[i - 1] is var (label, before, _) && label == phrase.Labels[i + 1].Text
            && before != phrase.Labels[i].Category
            && (phrase.Children[i - 1].IsWord || !phrase.Children[i].IsWord || before == phrase.Parent.Category);
        var uses = phrases.SelectMany(phrase => phrase.Labels.Select((label, i) => (label.Category, Joins: Joins(phrase, i))));
        return Mostly(uses.GroupBy(use => use.Category).Where(kind => kind.Count() >= LeastEvidence), use => use.Joins, 0.25);
    }

    /// <summary>
    /// Some treebanks bracket a conjunction with the conjunct after it. Such a pair ends in the category of the phrase above,
    /// and does so for several categories, where a preposition does for one at most.
    /// </summary>
    private static IEnumerable<string> WrappedConjunctions(Tree[] trees)
    {
        var pairs =
            from locals in trees.Select(LocalTree.AllOf)
            from above in locals
            from child in above.Children
            where !child.IsWord && locals[child.Index].Children is [{ IsWord: true }, { IsWord: false }]
            let labels = locals[child.Index].Labels
            group labels[1].Category == above.Parent.Category by (Tag: labels[0].Category, Conjunct: labels[1].Category);
        return pairs.Where(echoes => echoes.Count(echo => echo) >= Math.Max(LeastEvidence, 0.6 * echoes.Count()))
            .CountBy(echoes => echoes.Key.Tag).Where(categories => categories.Value >= 3).Select(categories => categories.Key);
    }

    private static void AddHeads(StringBuilder text, LocalTree[] phrases, HeadRanking ranking)
    {
        foreach (var kind in ByParent(phrases))
        {
            var ranked = ranking.Rank([.. kind]);
            for (var start = 0; start < ranked.Count;)
            {
                var fromRight = ranked[start].FromRight;
                var run = ranked.Skip(start).TakeWhile(next => next.FromRight == fromRight).ToList();
                var side = fromRight ? "right" : "left";
                AddLine(text, $"head {Pattern.Quote(kind.Key)} {side}", run.Select(next => Pattern.Quote(next.Category)));
                start += run.Count;
            }
        }

        text.Append("head * left *\n");
    }

    /// <summary>A complement is a phrase that accompanies some kind of head often, and hardly ever twice.</summary>
    private static void AddComplements(StringBuilder text, LocalTree[] phrases, HeadFinder finder)
    {
        static string Spell(Symbol label) =>
            Pattern.Quote(label.Category) + (label.Function is { } function ? $"-{Pattern.Quote(function)}" : "");
        foreach (var kind in ByParent(phrases))
        {
            var frames = kind.Select(phrase => (Phrase: phrase, Head: finder.HeadOf(phrase))).ToLookup(
                each => each.Phrase.Labels[each.Head].Category,
                each => each.Phrase.Labels.Where((_, i) => i != each.Head && !each.Phrase.Children[i].IsWord)
                    .Select(Spell).ToList());
            var chosen = frames.SelectMany(head => Required([.. head])).Distinct().Order(StringComparer.Ordinal).ToList();

            // A bare NP would also match NP-TMP.
            var others = frames.SelectMany(head => head).SelectMany(frame => frame).Except(chosen)
                .Where(label => chosen.Contains(Symbol.Of(label).Category)).Order(StringComparer.Ordinal);
            AddLine(text, $"complement {Pattern.Quote(kind.Key)}", chosen);
            AddLine(text, $"adjunct {Pattern.Quote(kind.Key)}", others);
        }
    }

    private static IEnumerable<string> Required(List<string>[] frames) => frames
        .SelectMany(frame => frame.CountBy(label => label)).GroupBy(use => use.Key, use => use.Value)
        .Where(uses => uses.Count() >= Math.Max(LeastEvidence, 0.15 * frames.Length))
        .Where(uses => uses.Count(times => times > 1) <= 0.05 * uses.Count())
        .Select(uses => uses.Key);

    /// <summary>Verbs head sentences far more often than other words do.</summary>
    private static IEnumerable<string> Verbs(Tree[] trees, ILookup<string, Token> tags, HeadRules rules)
    {
        var chance = (double)trees.Length / Math.Max(1, trees.Sum(tree => tree.Tokens.Count));
        return trees.CountBy(tree => Symbol.Of(tree.Tokens[rules.Analyse(tree).Phrases[0].HeadWord].Tag).Category)
            .Where(heads => heads.Value >= Math.Max(0.005 * trees.Length, 1.5 * chance * tags[heads.Key].Count()))
            .Select(heads => heads.Key).Order(StringComparer.Ordinal);
    }
}
