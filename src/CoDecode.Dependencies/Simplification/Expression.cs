using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Simplification;

/// <summary>A multi-word expression.</summary>
/// <param name="Words">The words as listed, with their usual tags once those are learned.</param>
/// <param name="Arcs">A tree over the words. It is empty until learned, unless the list gives it.</param>
/// <param name="NamedHost">The word, from 0, that takes dependents from outside, or -1 if none is named yet.</param>
internal sealed record Expression(IReadOnlyList<Token> Words, IReadOnlyList<Arc> Arcs, int NamedHost)
{
    public bool HasArcs => Arcs.Count > 0;

    /// <summary>The word, from 0, whose head lies outside.</summary>
    public int Top => Arcs.TakeWhile(arc => arc.Head != 0).Count();

    public int Host => NamedHost >= 0 ? NamedHost : Top;

    public static Expression Read(PayloadReader reader)
    {
        var expression = new Expression(
            reader.List(() => new Token(reader.Text(), reader.Text(), reader.Text())),
            reader.List(() => new Arc(reader.Int(), reader.Text())),
            reader.Int());
        PayloadReader.Require(expression.FindFault() is null, "an expression is malformed");
        return expression;
    }

    public void Write(PayloadWriter writer)
    {
        writer.List(Words, word => Array.ForEach([word.Word, word.Tag, word.Features], writer.Text));
        writer.List(Arcs, arc =>
        {
            writer.Int(arc.Head);
            writer.Text(arc.Relation);
        });
        writer.Int(NamedHost);
    }

    public string? FindFault() =>
        Words.Count < 2 ? "an expression needs at least two words, with spaces between them"
        : NamedHost < -1 || NamedHost >= Words.Count ? $"there is no word {NamedHost + 1} to take the dependents"
        : !HasArcs ? null
        : Arcs.Count != Words.Count ? $"there are {Words.Count} words but {Arcs.Count} heads"
        : Arcs.Count(arc => arc.Head == 0) != 1 ? "exactly one word must have the head 0"
        : DependencyTrees.FindFault(Arcs)?.Cause;

    public override string ToString() => string.Join(' ', Words.Select(word => word.Word));
}
