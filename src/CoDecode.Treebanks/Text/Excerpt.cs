namespace CoDecode.Treebanks;

/// <summary>Shortens a user's text for a message.</summary>
internal static class Excerpt
{
    private const int Length = 40;

    public static string Of(ReadOnlySpan<char> text) => text.Length <= Length ? text.ToString() : $"{text[..Length]}…";
}
