using System.Globalization;
using System.Text;

namespace CoDecode.Treebanks;

/// <summary>Finds encodings by name and by the look of bytes.</summary>
public static class Encodings
{
    private const int Western = 1252;

    static Encodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding that a name such as <c>latin-1</c>, <c>cp1250</c> or <c>gbk</c> stands for, if any.</summary>
    public static Encoding? Find(string name)
    {
        var plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        var codePage = plain switch
        {
            // Files said to be Latin-1 often hold Windows' quotes and dashes where Latin-1 has only control codes.
            "latin1" or "iso88591" => Western,
            "utf8" or "utf8sig" => 65001,
            "utf16" or "utf16le" => 1200,
            "utf16be" => 1201,
            "utf32" or "utf32le" => 12000,
            "macroman" => 10000,
            _ => Number(plain, "cp") ?? Number(plain, "windows") ?? Number(plain, ""),
        };
        return codePage is > 0
            ? Try(() => Encoding.GetEncoding(codePage.Value))
            : Try(() => Encoding.GetEncoding(name)) ?? Try(() => Encoding.GetEncoding(plain));
    }

    /// <summary>The encoding whose byte-order mark starts the bytes, if any.</summary>
    internal static Encoding? FromMark(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>Recognises UTF-16 without a mark: in any script, its spaces and line ends have a zero byte on one side.</summary>
    internal static Encoding? FromZeroBytes(ReadOnlySpan<byte> head)
    {
        int little = 0, big = 0;
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            little += head[i] != 0 && head[i + 1] == 0 ? 1 : 0;
            big += head[i] == 0 && head[i + 1] != 0 ? 1 : 0;
        }

        var enough = Math.Max(head.Length > 4 ? 2 : 1, head.Length / 100);
        return little >= enough && little > 4 * big ? Encoding.Unicode
            : big >= enough && big > 4 * little ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>Advice for bytes that are not UTF-8. Code pages cannot be told apart for sure, so the user decides.</summary>
    internal static string Advise(ReadOnlySpan<byte> bytes)
    {
        int high = 0, inRuns = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= 0x80)
            {
                high++;
                inRuns += (i > 0 && bytes[i - 1] >= 0x80) || (i + 1 < bytes.Length && bytes[i + 1] >= 0x80) ? 1 : 0;
            }
        }

        return inRuns > 0.8 * high
            ? "if it is Chinese in GBK, pass --encoding gbk (others: big5, shift_jis, euc-kr, windows-1251)"
            : "if it is Latin-1 or Windows-1252, pass --encoding latin1 (others: windows-1250, macintosh)";
    }

    private static int? Number(string name, string prefix) =>
        name.StartsWith(prefix, StringComparison.Ordinal)
        && int.TryParse(name.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Encoding? Try(Func<Encoding> find)
    {
        try
        {
            return find();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
