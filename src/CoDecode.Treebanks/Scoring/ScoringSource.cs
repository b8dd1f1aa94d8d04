using System.Text;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Treebanks.Scoring;

/// <summary>The text of one side of an evaluation. A pipe is read once, and its format is told from what was read.</summary>
public sealed class ScoringSource
{
    /// <param name="path">A file, a folder or standard input (<c>-</c>).</param>
    /// <param name="encoding">The encoding of files that are not Unicode.</param>
    /// <param name="note">Is told what was guessed or passed over.</param>
    public ScoringSource(string path, Encoding? encoding, Action<string>? note)
    {
        Name = TextInput.NameOf(path);
        Note = note;
        if (path != TextInput.StandardInput && Directory.Exists(path))
        {
            HoldsDependencies = ConlluFiles.IsFolder(path);
            var files = HoldsDependencies is true
                ? ConlluFiles.List(path)
                : TreebankFolder.List(path, new TreebankOptions { Encoding = encoding, Note = note });
            Files = files.Select(file => (file, ScoringInput.ReadLines(file, encoding, note)));
        }
        else
        {
            var lines = ScoringInput.ReadLines(path, encoding, note);
            HoldsDependencies = ConlluFiles.AreRows(lines) ?? (ConlluFiles.HasExtension(path) ? true : null);
            Files = [(Name, lines)];
        }
    }

    /// <summary>What messages call the file or folder.</summary>
    public string Name { get; }

    /// <summary>False for brackets; null if the text shows neither format.</summary>
    public bool? HoldsDependencies { get; }

    internal IEnumerable<(string Name, List<string> Lines)> Files { get; }

    internal Action<string>? Note { get; }
}
