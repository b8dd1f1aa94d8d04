using CoDecode.Treebanks.Conllu;

namespace CoDecode.Treebanks.Scoring;

/// <summary>The sentences of a CoNLL file or folder. A malformed one keeps its place, so that the rest stay aligned.</summary>
/// <param name="Name">What messages call the file or folder.</param>
/// <param name="Sentences">The sentences in order.</param>
public sealed record DependencyFile(string Name, IReadOnlyList<ConlluEntry> Sentences)
{
    public static DependencyFile Of(ScoringSource source) => new(
        source.Name,
        [.. source.Files.SelectMany(file => ConlluScanner.Scan(file.Lines, file.Name, headsRequired: true, source.Note))]);
}
