namespace CoDecode.Treebanks;

/// <summary>A tokenized sentence on one line, with or without tags.</summary>
public static class SentenceLine
{
    /// <summary>The words between white space, spelled as they were sent.</summary>
    public static string[] Tokens(string line)
    {
        var words = new List<string>();
        for (var start = 0; start < line.Length; start++)
        {
            if (Escaping.IsBlank(line[start]))
            {
                continue;
            }

            var end = start;
            while (end < line.Length && !Escaping.IsSeparator(line[end]))
            {
                end++;
            }

            var last = end - 1;
            while (Escaping.IsBlank(line[last]))
            {
                last--;
            }

            words.Add(line[start..(last + 1)]);
            start = end;
        }

        return [.. words];
    }

    /// <summary>Reads <c>word/TAG</c> tokens, or <c>word_TAG</c> where only that fits every token of the line.</summary>
    /// <exception cref="FormatException">A token lacks its word or its tag.</exception>
    public static (string[] Words, string[] Tags) Tagged(string line)
    {
        var words = Tokens(line);
        var separator = ChooseSeparator(words);
        var tags = new string[words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            var cut = Cut(words[i], separator);
            if (cut < 0)
            {
                throw new FormatException($"token {i + 1}, '{Excerpt.Of(words[i])}', is not of the form word{separator}TAG");
            }

            (words[i], tags[i]) = (words[i][..cut], words[i][(cut + 1)..]);
        }

        return (words, tags);
    }

    /// <summary>A tree's words as <see cref="Tokens"/> reads them.</summary>
    public static string WriteTokens(Tree tree) => string.Join(' ', tree.Tokens.Select(token => Escaping.Escape(token.Word)));

    /// <summary>A tree's words and main tags as <see cref="Tagged"/> reads them.</summary>
    public static string WriteTagged(Tree tree) =>
        string.Join(' ', tree.Tokens.Select(token => $"{Escaping.Escape(token.Word)}/{Escaping.Escape(token.Tag)}"));

    private static char ChooseSeparator(string[] tokens) =>
        tokens.Count(token => Cut(token, '_') > 0) > tokens.Count(token => Cut(token, '/') > 0) ? '_' : '/';

    /// <summary>The last separator that leaves a word and a tag, for words hold separators more often than tags do.</summary>
    private static int Cut(string token, char separator) =>
        token.Length > 2 && token.AsSpan(1, token.Length - 2).LastIndexOf(separator) is >= 0 and var at ? at + 1 : -1;
}
