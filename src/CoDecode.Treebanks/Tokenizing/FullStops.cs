using System.Collections.Frozen;
using System.Text.RegularExpressions;
using WordSet = System.Collections.Frozen.FrozenSet<string>.AlternateLookup<System.ReadOnlySpan<char>>;

namespace CoDecode.Treebanks;

/// <summary>Decides which full stops belong to the word before them.</summary>
internal sealed partial class FullStops(TokenizerStyle style)
{
    // A small treebank may show none of these, yet any text has them. A title never ends a sentence.
    private static readonly WordSet Titles =
        SetOf(["Dr.", "Mr.", "Mrs.", "Ms.", "Prof.", "Rev.", "Sen.", "Gov.", "Mt.", "vs.", "cf."]);

    private static readonly string[] Widespread =
        ["etc.", "Inc.", "Ltd.", "Corp.", "Co.", "Jr.", "Sr.", "St.", "Fig.", "approx."];

    private readonly WordSet _abbreviations = SetOf(style.Abbreviations.Concat(Widespread)
        .SelectMany(word => word is [var first, _, _, ..] ? [word, char.ToUpperInvariant(first) + word[1..]] : new[] { word }));

    private readonly WordSet _starters = SetOf(style.SentenceStarters);

    public List<Piece> Attach(string text, List<Piece> pieces)
    {
        var joined = new List<Piece>(pieces.Count);
        for (var i = 0; i < pieces.Count; i++)
        {
            var piece = pieces[i];
            if (i + 1 < pieces.Count && pieces[i + 1].Start == piece.End && pieces[i + 1].In(text) is ".")
            {
                var dotted = piece with { End = piece.End + 1 };
                var isLast = i + 2 == pieces.Count || SentenceEnds.HasBlankLine(text, dotted, pieces[i + 2]);
                var next = isLast ? [] : pieces[i + 2].In(text);
                var endsSentence = isLast || _starters.Contains(next);
                if (KeepsStop(dotted.In(text), next, endsSentence))
                {
                    piece = dotted with { EndsSentence = endsSentence && !Titles.Contains(dotted.In(text)) };
                    i++;
                }
            }

            joined.Add(piece);
        }

        return joined;
    }

    private bool KeepsStop(ReadOnlySpan<char> dotted, ReadOnlySpan<char> next, bool endsSentence)
    {
        // A lone letter is an initial in "J. Smith" but a word in "vitamin C. The".
        if (dotted is [var letter, '.'] && char.IsLetter(letter))
        {
            return !endsSentence && (char.IsUpper(letter) ? letter != 'I' : _abbreviations.Contains(dotted));
        }

        if (Number().IsMatch(dotted))
        {
            return style.DottedOrdinals && next is [var first, ..] && (char.IsLower(first) || first is ',' or '-' or '–');
        }

        return Titles.Contains(dotted) || _abbreviations.Contains(dotted) || Initialism().IsMatch(dotted)
            || (dotted is "No." or "no." or "Nr." or "nr." or "pp." && next is [>= '0' and <= '9', ..]);
    }

    private static WordSet SetOf(IEnumerable<string> words) =>
        words.ToFrozenSet(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    [GeneratedRegex(@"^([0-9]{1,4}|[IVX]{2,5})\.$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^(\p{L}{1,2}\.){2,8}(\p{Ll}{3}\.)?$")]
    private static partial Regex Initialism();
}
