using System.Text;

namespace CoDecode.Treebanks;

/// <summary>Tells files of trees from the other files that come with a treebank.</summary>
internal static class TreeFiles
{
    private const int SampleLength = 1 << 14;

    /// <summary>A file's name without <c>.gz</c>.</summary>
    public static string PlainName(string path) =>
        Path.GetFileName(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    public static string Extension(string path) => Path.GetExtension(PlainName(path)).ToLowerInvariant();

    public static bool HasTreeExtension(string path) =>
        Extension(path) is ".mrg" or ".ptb" or ".psd" or ".gld" or ".tree" or ".trees" or ".fid" or ".parse" or ".penn";

    /// <summary>Documentation, editors' leftovers, and layers that repeat the trees or look like them.</summary>
    public static bool IsNeverTreebank(string path) =>
        Path.GetFileName(path) is ['#', ..] or [.., '~']
        || Path.GetFileName(path).StartsWith("readme", StringComparison.OrdinalIgnoreCase)
        || Extension(path) is ".md" or ".html" or ".bak" or ".orig" or ".old" or ".tmp" or ".prd" or ".onf" or ".dis" or ".nbest";

    public static bool IsChineseTreebank(string path) => Path.GetFileName(path).StartsWith("chtb_", StringComparison.Ordinal);

    /// <summary>Whether the start of a file holds more well-formed trees than malformed ones.</summary>
    public static bool HoldsTrees(string path)
    {
        var trees = Sample(path);
        return 2 * trees.Count(tree => tree is { Constituents.Count: > 0 }) >= Math.Max(1, trees.Count);
    }

    /// <summary>Whether the words are blanked out, as GUM does with the texts that it may not distribute.</summary>
    public static bool IsMasked(string path)
    {
        var words = Sample(path).SelectMany(tree => tree?.Tokens ?? []).Select(token => token.Word).ToList();
        return 2 * words.Count(word => word.Length > 0 && !word.AsSpan().ContainsAnyExcept('_')) > words.Count;
    }

    /// <summary>The first few trees of a file, with null for a malformed one.</summary>
    private static List<Tree?> Sample(string path)
    {
        var text = Head(path, encoding: null) ?? Head(path, Encoding.Latin1) ?? "";
        var detector = new DialectDetector();
        var trees = new List<Tree?>();
        foreach (var raw in new BracketScanner(backslashEscapes: false).Scan(new StringReader(text)).Take(8))
        {
            try
            {
                if (TreeBuilder.Build(raw, path, PennRules.For(detector.Detect(raw.Nodes)), label => label) is { } tree)
                {
                    trees.Add(tree);
                }
            }
            catch (BadInputException)
            {
                trees.Add(null);
            }
        }

        return trees;
    }

    private static string? Head(string path, Encoding? encoding)
    {
        try
        {
            using var reader = TextInput.Open(path, encoding, note: null);
            var buffer = new char[SampleLength];
            return new string(buffer, 0, reader.ReadBlock(buffer));
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
