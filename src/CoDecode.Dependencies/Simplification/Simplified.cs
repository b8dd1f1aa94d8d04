using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Simplification;

/// <summary>A sentence as the parser is to see it, and the way back to the user's.</summary>
public sealed class Simplified
{
    private readonly Sentence _original;

    /// <summary>Null if there are no lists.</summary>
    private readonly IReadOnlyList<Unit>? _units;

    internal Simplified(Sentence original, Sentence simple, IReadOnlyList<Unit>? units) =>
        (_original, Sentence, _units) = (original, simple, units);

    public Sentence Sentence { get; }

    /// <summary>Where a boundary between tokens, from 0 to their number, lies among the user's words.</summary>
    public int Boundary(int position) =>
        _units is null ? position : position == _units.Count ? _original.Words.Count : _units[position].Start;

    /// <summary>Turns a parse of <see cref="Sentence"/> into one of the user's words.</summary>
    public Tree Restore(Tree parse)
    {
        if (_units is null)
        {
            return parse;
        }

        var (tokens, arcs) = (new Token[_original.Words.Count], new Arc[_original.Words.Count]);
        foreach (var (index, unit) in _units.Index())
        {
            var outer = parse.Arcs![index];
            for (var word = unit.Start; word < unit.End; word++)
            {
                if (word == unit.Top)
                {
                    tokens[word] = parse.Tokens[index] with { Word = _original.Words[word] };
                    arcs[word] = outer with { Head = outer.Head == 0 ? 0 : _units[outer.Head - 1].Host + 1 };
                }
                else
                {
                    var inner = unit.Expression!.Arcs[word - unit.Start];
                    tokens[word] = InnerToken(unit, word, parse.Tokens[index].Tag);
                    arcs[word] = inner with { Head = unit.Start + inner.Head };
                }
            }
        }

        return DependencyTrees.Create(tokens, arcs);
    }

    private Token InnerToken(Unit unit, int word, string tagOfWhole)
    {
        var (text, learned) = (_original.Words[word], unit.Expression!.Words[word - unit.Start]);
        return _original.Tags is { } tags
            ? new Token(text, tags[word], _original.Features?[word] ?? "")
            : new Token(text, learned.Tag.Length > 0 ? learned.Tag : tagOfWhole, learned.Features);
    }
}
