using System.Text;
using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Simplification;

/// <summary>
/// Jelínek's preprocessing: a listed expression becomes one token, and a listed word becomes its group's representative.
/// Training calls <see cref="Learn"/> first, then simplifies its trees with the result and stores that in the model.
/// </summary>
public sealed class Simplifier
{
    private readonly WordGroups _groups;
    private readonly ExpressionList _expressions;

    private Simplifier(WordGroups groups, ExpressionList expressions) => (_groups, _expressions) = (groups, expressions);

    public static Simplifier None { get; } = new(new WordGroups([]), new ExpressionList([]));

    private bool IsEmpty => _groups.IsEmpty && _expressions.All.Count == 0;

    /// <summary>Reads the user's lists, either of which may be absent.</summary>
    /// <exception cref="BadInputException">A list is malformed.</exception>
    public static Simplifier Load(string? groupsPath, string? expressionsPath, Encoding? encoding) => new(
        groupsPath is null ? None._groups : ListFiles.ReadGroups(groupsPath, encoding),
        expressionsPath is null ? None._expressions : ListFiles.ReadExpressions(expressionsPath, encoding));

    /// <summary>Takes from the training trees what the list of expressions leaves unsaid.</summary>
    public Simplifier Learn(IReadOnlyList<Tree> trees, Action<string>? note = null) =>
        _expressions.All.Count == 0 ? this : new(_groups, ExpressionLearner.Learn(_expressions, trees, note));

    /// <summary>An expression stays apart where its words do not hang together in the tree.</summary>
    public Tree Simplify(Tree gold)
    {
        if (IsEmpty)
        {
            return gold;
        }

        var arcs = gold.Arcs ?? throw new ArgumentException("The tree has no arcs.", nameof(gold));
        string[] words = [.. gold.Tokens.Select(token => token.Word)];
        var units = _expressions.Divide(words, unit => unit.Expression!.HasArcs && unit.TopIn(arcs) >= 0);
        var numbers = Unit.NumberWords(units);
        return DependencyTrees.Create(
            [.. units.Select(unit => gold.Tokens[unit.Top] with { Word = Spell(unit, words) })],
            [.. units.Select(unit => arcs[unit.TopIn(arcs)]).Select(arc => arc with { Head = numbers[arc.Head] })]);
    }

    /// <summary>An expression stays apart where a required or forbidden span begins or ends inside it.</summary>
    public Simplified Simplify(Sentence sentence)
    {
        if (IsEmpty)
        {
            return new Simplified(sentence, sentence, null);
        }

        HashSet<int> edges = [.. sentence.Required.Concat(sentence.Forbidden).SelectMany(span => new[] { span.Start, span.End })];
        var units = _expressions.Divide(
            sentence.Words, unit => unit.Expression!.HasArcs && !edges.Any(edge => unit.Start < edge && edge < unit.End));
        var numbers = Unit.NumberWords(units);
        var simple = sentence with
        {
            Words = [.. units.Select(unit => Spell(unit, sentence.Words))],
            Tags = sentence.Tags is { } tags ? OfTops(tags) : null,
            Features = sentence.Features is { } features ? OfTops(features) : null,
            ForeignTags = sentence.ForeignTags is { } foreign ? foreign with { Tags = OfTops(foreign.Tags) } : null,
            Required = [.. sentence.Required.Select(Move)],
            Forbidden = [.. sentence.Forbidden.Select(Move)],
        };
        return new Simplified(sentence, simple, units);

        string[] OfTops(IReadOnlyList<string> values) => [.. units.Select(unit => values[unit.Top])];

        SpanConstraint Move(SpanConstraint span) => span with { Start = numbers[span.Start], End = numbers[span.End] };
    }

    internal static Simplifier Read(PayloadReader reader) =>
        new(WordGroups.Read(reader), new ExpressionList(reader.List(() => Expression.Read(reader))));

    internal void Write(PayloadWriter writer)
    {
        _groups.Write(writer);
        writer.List(_expressions.All, expression => expression.Write(writer));
    }

    private string Spell(Unit unit, IReadOnlyList<string> words) =>
        _groups.Replace(unit.Expression is null ? words[unit.Start] : string.Join('_', unit.Positions.Select(i => words[i])));
}
