using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Simplification;

/// <summary>Completes each expression with what is commonest where its words hang together in the treebank.</summary>
internal static class ExpressionLearner
{
    public static ExpressionList Learn(ExpressionList list, IReadOnlyList<Tree> trees, Action<string>? note)
    {
        var occurrences = trees
            .SelectMany(tree => list.Find([.. tree.Tokens.Select(token => token.Word)]), (tree, unit) => (Tree: tree, Unit: unit))
            .Where(found => found.Unit.TopIn(found.Tree.Arcs!) >= 0)
            .ToLookup(found => found.Unit.Expression);
        var readings = trees.SelectMany(tree => tree.Tokens).ToLookup(token => Spelling.Plain(token.Word));
        var learned = list.All.Select(expression => Complete(expression, [.. occurrences[expression]], readings))
            .ToLookup(expression => expression.HasArcs);
        if (learned[false].FirstOrDefault() is { } example)
        {
            note?.Invoke(
                $"Left out {learned[false].Count():N0} of {list.All.Count:N0} expressions, such as '{example}': "
                + "the list gives no arcs, and the words never hang together in the treebank.");
        }

        return new ExpressionList([.. learned[true]]);
    }

    private static Expression Complete(Expression listed, (Tree Tree, Unit Unit)[] found, ILookup<string, Token> readings)
    {
        var words = listed.Words.Select((word, offset) =>
        {
            var seen = found.Length > 0 ? found.Select(one => one.Tree.Tokens[one.Unit.Start + offset]) : readings[word.Word];
            return Commonest(seen.Select(token => token with { Word = word.Word }), word);
        });
        var arcs = listed.HasArcs || found.Length == 0 ? listed.Arcs : found
            .Select(one => InnerArcs(one.Tree.Arcs!, one.Unit))
            .GroupBy(inner => string.Join('\t', inner))
            .MaxBy(same => same.Count())!.First();
        var hosts = found.SelectMany(one => one.Tree.Arcs!
            .Where((arc, word) => !one.Unit.Holds(word) && one.Unit.Holds(arc.Head - 1))
            .Select(arc => arc.Head - 1 - one.Unit.Start));
        return new Expression([.. words], arcs, listed.NamedHost >= 0 ? listed.NamedHost : Commonest(hosts, -1));
    }

    private static Arc[] InnerArcs(IReadOnlyList<Arc> arcs, Unit unit) =>
    [
        .. unit.Positions.Select(word => arcs[word])
            .Select(arc => unit.Holds(arc.Head - 1) ? arc with { Head = arc.Head - unit.Start } : new Arc(0, "")),
    ];

    private static T Commonest<T>(IEnumerable<T> values, T otherwise)
        where T : struct => values.GroupBy(value => value).MaxBy(same => same.Count())?.Key ?? otherwise;
}
