using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Simplification;

/// <summary>The forms in which words are compared with the lists.</summary>
internal static class Spelling
{
    public static string Plain(string word) => Escaping.Unescape(word);

    public static string Folded(string word) => Plain(word).ToLowerInvariant();
}
