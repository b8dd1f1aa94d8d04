using System.IO.Enumeration;
using System.Text;

namespace CoDecode.Treebanks.Conllu;

/// <summary>Tells dependency files from others, and finds them in a folder.</summary>
internal static class ConlluFiles
{
    private const int DecidingLines = 20;

    /// <summary>The files named as CoNLL or, if there are none, those that start as CoNLL does, in order of name.</summary>
    public static List<string> List(string folder)
    {
        var everything = new FileSystemEnumerable<string>(
            folder, (ref entry) => entry.ToSpecifiedFullPath(), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,

            // Links may lead in a circle. Universal Dependencies and GUM keep sources and drafts in the named folders.
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
                && entry.FileName is not ("not-to-release" or "_build" or "__MACOSX"),
        };
        var files = everything.Where(file => !TreeFiles.IsNeverTreebank(file) && !IsPackedCopy(file))
            .Order(StringComparer.Ordinal).ToList();
        return files.Exists(HasExtension)
            ? files.FindAll(HasExtension)
            : files.FindAll(file => !TreeFiles.HasTreeExtension(file) && new FileInfo(file).Length > 0 && IsFile(file));
    }

    /// <summary>A folder that also holds bracketed trees is read for those.</summary>
    public static bool IsFolder(string folder) =>
        List(folder) is { Count: > 0 } files && !TreebankFolder.List(folder, new TreebankOptions()).Except(files).Any();

    public static bool IsFile(string path)
    {
        try
        {
            return Starts(null) ?? Starts(Encoding.Latin1) ?? HasExtension(path);
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            return HasExtension(path);
        }

        bool? Starts(Encoding? encoding)
        {
            using var reader = TextInput.Peek(path, encoding);
            try
            {
                return AreRows(LinesOf(reader));
            }
            catch (BadInputException)
            {
                return null;
            }
        }
    }

    /// <summary>Whether a row comes before any bracket does; null if the first lines show neither.</summary>
    public static bool? AreRows(IEnumerable<string> lines) => lines
        .Select(RowSyntax.WithoutMargin)
        .Where(line => line is not ([] or ['#', ..]))
        .Take(DecidingLines)
        .Select(line => line[0] == '(' ? false : IsRow(line) ? true : (bool?)null)
        .FirstOrDefault(verdict => verdict is not null);

    public static bool HasExtension(string path) => TreeFiles.Extension(path) is ".conllu" or ".conll" or ".conllx";

    public static IEnumerable<string> LinesOf(TextReader reader)
    {
        while (ConlluReader.ReadLine(reader) is { } line)
        {
            yield return line;
        }
    }

    /// <summary>A numbered sentence or a score may stand before a bracketed tree, and is no row.</summary>
    private static bool IsRow(string line) =>
        char.IsAsciiDigit(line[0]) && RowSyntax.Split(line) is var columns && (line.Count('\t') >= 4
            || (columns.Length is RowSyntax.Columns or RowSyntax.ShortColumns && columns[0] == "1"
                && (columns[6] == DependencyRow.Empty || RowSyntax.Number(columns[6]) is not null)));

    private static bool IsPackedCopy(string file) =>
        file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) && File.Exists(file[..^3]);
}
