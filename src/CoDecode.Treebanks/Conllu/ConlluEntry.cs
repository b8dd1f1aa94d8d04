namespace CoDecode.Treebanks.Conllu;

/// <summary>A sentence's place in a file. A malformed sentence has one too, so that files stay aligned.</summary>
/// <param name="File">What messages call the file.</param>
/// <param name="Line">The line of its first row.</param>
/// <param name="Sentence">The sentence, or null if it is malformed.</param>
/// <param name="Fault">What is wrong with it, or null.</param>
public sealed record ConlluEntry(string File, int Line, DependencySentence? Sentence, BadInputException? Fault)
{
    public string Place => $"{File}: line {Line}";
}
