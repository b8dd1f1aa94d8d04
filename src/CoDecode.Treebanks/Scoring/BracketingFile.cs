using System.Text;

namespace CoDecode.Treebanks.Scoring;

/// <summary>The sentences of a file or folder. A malformed tree keeps its place, so that the rest stay aligned.</summary>
/// <param name="Name">What messages call the file or folder.</param>
/// <param name="Sentences">The sentences in order.</param>
public sealed record BracketingFile(string Name, IReadOnlyList<Bracketing> Sentences)
{
    /// <summary>Reads a file, a folder or standard input (<c>-</c>), in whatever dialect it is.</summary>
    /// <param name="path">Where the trees are.</param>
    /// <param name="encoding">The encoding of files that are not Unicode.</param>
    /// <param name="note">Is told what was guessed or passed over.</param>
    public static BracketingFile Read(string path, Encoding? encoding, Action<string>? note) =>
        Of(new ScoringSource(path, encoding, note));

    public static BracketingFile Of(ScoringSource source) =>
        new(source.Name, [.. source.Files.SelectMany(file => BracketingReader.Read(file.Lines, file.Name, source.Note))]);
}
