namespace CoDecode.Treebanks;

/// <summary>Splits clitics off a word, whichever apostrophe and case they are written with.</summary>
internal sealed class CliticSplitter(IReadOnlyList<string> clitics)
{
    // As in "shouldn't've". The limit keeps the recursion shallow.
    private const int MostEndings = 2;

    private static readonly (string Word, int Cut)[] EnglishFusions =
        [("cannot", 3), ("gonna", 3), ("wanna", 3), ("gotta", 3), ("lemme", 3), ("gimme", 3)];

    private readonly string[] _beginnings = [.. clitics.Where(clitic => clitic.EndsWith('\''))];
    private readonly string[] _endings = [.. clitics.Where(clitic => !clitic.EndsWith('\''))];
    private readonly bool _isEnglish = clitics.Contains("n't");

    public void Split(string text, Piece word, List<Piece> pieces)
    {
        var cut = BeginningLength(word.In(text));
        if (cut > 0)
        {
            pieces.Add(word with { End = word.Start + cut });
        }

        SplitEndings(text, word with { Start = word.Start + cut }, MostEndings, pieces);
    }

    private void SplitEndings(string text, Piece word, int allowed, List<Piece> pieces)
    {
        var length = allowed > 0 ? EndingLength(word.In(text)) : 0;
        if (length > 0)
        {
            SplitEndings(text, word with { End = word.End - length }, allowed - 1, pieces);
        }

        pieces.Add(length > 0 ? word with { Start = word.End - length } : word);
    }

    private int BeginningLength(ReadOnlySpan<char> word)
    {
        foreach (var (fusion, cut) in _isEnglish ? EnglishFusions : [])
        {
            if (Matches(word, fusion))
            {
                return cut;
            }
        }

        foreach (var clitic in _beginnings)
        {
            if (word.Length > clitic.Length && Matches(word[..clitic.Length], clitic))
            {
                return clitic.Length;
            }
        }

        return 0;
    }

    private int EndingLength(ReadOnlySpan<char> word)
    {
        foreach (var clitic in _endings)
        {
            if (word.Length > clitic.Length && Matches(word[^clitic.Length..], clitic))
            {
                return clitic.Length;
            }
        }

        return 0;
    }

    private static bool Matches(ReadOnlySpan<char> text, string lowerCase)
    {
        if (text.Length != lowerCase.Length)
        {
            return false;
        }

        for (var i = 0; i < text.Length; i++)
        {
            if ((text[i] == '’' ? '\'' : char.ToLowerInvariant(text[i])) != lowerCase[i])
            {
                return false;
            }
        }

        return true;
    }
}
