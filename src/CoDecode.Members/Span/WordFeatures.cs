using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>
/// Describes a word by 64-bit hashes of its form, shape, affixes and inner trigrams. Stored models depend on these exact keys.
/// </summary>
internal static class WordFeatures
{
    public const int MaxKeys = 40;

    private const int MaxSuffix = 5;
    private const int MaxPrefix = 4;
    private const int MaxShape = 6;
    private const int GramLength = 3;
    private const int MaxGrams = 24;

    private enum Kind : byte
    {
        Boundary = 1,
        Tag = 2,
        Form = 3,
        Suffix = 4,
        Prefix = 5,
        Shape = 6,
        Gram = 7,
        Vector = 8,
    }

    public static ulong SentenceStart { get; } = Hash(Kind.Boundary, "<");

    public static ulong SentenceEnd { get; } = Hash(Kind.Boundary, ">");

    /// <summary>The key of a tag that the user supplied.</summary>
    public static ulong Tag(string tag) => Hash(Kind.Tag, tag);

    /// <summary>The key of a word's pretrained vector.</summary>
    public static ulong Vector(string word) => Hash(Kind.Vector, Escaping.Unescape(word).ToLowerInvariant().Replace('’', '\''));

    /// <summary>Fills <paramref name="buffer"/>, of <see cref="MaxKeys"/>, and returns its used part.</summary>
    public static Span<ulong> Extract(string word, Span<ulong> buffer)
    {
        word = Escaping.Unescape(word);
        var form = word.Length <= 64 ? stackalloc char[word.Length] : new char[word.Length];
        for (var i = 0; i < word.Length; i++)
        {
            form[i] = Fold(word[i]);
        }

        var count = 0;
        buffer[count++] = Hash(Kind.Form, form);
        buffer[count++] = Shape(word);
        for (var length = 1; length <= Math.Min(MaxSuffix, form.Length); length++)
        {
            buffer[count++] = Hash(Kind.Suffix, form[^length..]);
        }

        for (var length = 1; length <= Math.Min(MaxPrefix, form.Length - 1); length++)
        {
            buffer[count++] = Hash(Kind.Prefix, form[..length]);
        }

        for (var start = 1; start + GramLength < form.Length && start <= MaxGrams; start++)
        {
            buffer[count++] = Hash(Kind.Gram, form.Slice(start, GramLength));
        }

        return buffer[..count];
    }

    private static char Fold(char c) => c switch
    {
        >= '1' and <= '9' => '0',
        '’' => '\'',
        _ => char.ToLowerInvariant(c),
    };

    /// <summary>The classes of the characters, with runs cut to two.</summary>
    private static ulong Shape(string word)
    {
        Span<char> shape = stackalloc char[MaxShape];
        var length = 0;
        for (var i = 0; i < word.Length && length < MaxShape; i++)
        {
            var c = word[i];
            var kind = char.IsUpper(c) ? 'A' : char.IsLetter(c) ? 'a' : char.IsDigit(c) ? '0' : c;
            if (length < 2 || shape[length - 1] != kind || shape[length - 2] != kind)
            {
                shape[length++] = kind;
            }
        }

        return Hash(Kind.Shape, shape[..length]);
    }

    /// <summary>FNV-1a over UTF-16 units.</summary>
    private static ulong Hash(Kind kind, ReadOnlySpan<char> text)
    {
        var hash = (0xCBF29CE484222325 ^ (ulong)kind) * 0x100000001B3;
        foreach (var c in text)
        {
            hash = (hash ^ c) * 0x100000001B3;
        }

        return hash;
    }
}
