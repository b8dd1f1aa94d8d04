namespace CoDecode.Treebanks.Scoring;

/// <summary>One sentence of a file to score. Unlike a <see cref="Tree"/>, it keeps what only the parameters may delete.</summary>
/// <param name="File">The file's name for messages.</param>
/// <param name="Line">The line on which the sentence starts.</param>
/// <param name="Tokens">The words, empty elements included.</param>
/// <param name="Brackets">The phrases in pre-order, the root included, without function tags.</param>
public sealed record Bracketing(string File, int Line, IReadOnlyList<Token> Tokens, IReadOnlyList<Constituent> Brackets)
{
    /// <summary>Why the sentence could not be read, with its place; or null.</summary>
    public string? Fault { get; init; }

    /// <summary>An empty line, which is either a failed parse or mere spacing.</summary>
    public bool IsBlank { get; init; }

    public string Place => $"{File}: line {Line}";

    internal static bool IsRootLabel(string label) => RawTree.IsRootLabel(label) || label == "S1";
}
