namespace CoDecode.Members.Latent.Words;

/// <summary>The forms that stand for rare words. They start with a line break, which no word of a treebank has.</summary>
internal static class WordClasses
{
    /// <summary>The class of all rare words.</summary>
    public const string Any = "\n";

    /// <summary>The class of the words with the same shape and last two letters.</summary>
    public static string Of(string word)
    {
        var (digit, upper, hyphen) = (false, false, false);
        foreach (var c in word.AsSpan(Math.Min(1, word.Length)))
        {
            (digit, upper, hyphen) = (digit || char.IsDigit(c), upper || char.IsUpper(c), hyphen || c == '-');
        }

        var shape = word.Length == 0 ? ""
            : char.IsDigit(word[0]) ? "0"
            : digit ? "9"
            : upper ? "AA"
            : char.IsUpper(word[0]) ? "A" : "a";
        var hasSuffix = word.Length > 3 && char.IsLower(word[^1]) && char.IsLower(word[^2]);
        return $"{Any}{shape}{(hyphen ? "-" : "")} {(hasSuffix ? word[^2..] : "")}";
    }
}
