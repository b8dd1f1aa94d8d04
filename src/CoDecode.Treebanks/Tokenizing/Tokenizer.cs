namespace CoDecode.Treebanks;

/// <summary>Cuts raw text into sentences and words as a treebank does. Thread-safe, and linear in the text's length.</summary>
public sealed class Tokenizer(TokenizerStyle style)
{
    private readonly WordScanner _scanner = new(style);
    private readonly FullStops _stops = new(style);

    /// <summary>The sentences of a text. A blank line always ends one.</summary>
    public IReadOnlyList<IReadOnlyList<TextToken>> Split(string text)
    {
        var pieces = _stops.Attach(text, _scanner.Scan(text));
        var tokens = Spell(text, pieces);
        var sentences = new List<IReadOnlyList<TextToken>>();
        var start = 0;
        foreach (var end in SentenceEnds.Find(text, pieces))
        {
            sentences.Add(tokens[start..end]);
            start = end;
        }

        return sentences;
    }

    /// <summary>The words of a text that is known to be one sentence.</summary>
    public IReadOnlyList<TextToken> Tokenize(string text) => Spell(text, _stops.Attach(text, _scanner.Scan(text)));

    private TextToken[] Spell(string text, List<Piece> pieces)
    {
        var tokens = new TextToken[pieces.Count];
        int position = 0, codePoints = 0;
        int Advance(int to)
        {
            for (; position < to; position++)
            {
                codePoints += position > 0 && char.IsSurrogatePair(text[position - 1], text[position]) ? 0 : 1;
            }

            return codePoints;
        }

        for (var i = 0; i < tokens.Length; i++)
        {
            var word = text[pieces[i].Start..pieces[i].End];
            tokens[i] = new TextToken(
                style.PennQuotes ? PennSpelling(word, text, pieces[i]) : word, Advance(pieces[i].Start), Advance(pieces[i].End));
        }

        return tokens;
    }

    private static string PennSpelling(string word, string text, Piece piece) => word switch
    {
        "\"" or "“" or "”" or "„" => Opens(text, piece) ? "``" : "''",
        "'" or "‘" or "’" => Opens(text, piece) ? "`" : "'",
        _ => word.Replace('’', '\''),
    };

    /// <summary>Languages disagree on which quote opens, so only its place tells.</summary>
    private static bool Opens(string text, Piece quote) =>
        quote.End < text.Length && !Escaping.IsBlank(text[quote.End])
        && (quote.Start == 0 || Escaping.IsBlank(text[quote.Start - 1]) || text[quote.Start - 1] is '(' or '[' or '{'
            || (char.IsLetter(text[quote.End]) && !char.IsLetterOrDigit(text[quote.Start - 1])));
}
