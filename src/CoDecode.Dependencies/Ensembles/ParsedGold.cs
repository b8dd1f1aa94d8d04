using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>A gold tree, and what each parser made of its sentence without having been trained on it.</summary>
public sealed record ParsedGold(Tree Gold, IReadOnlyList<Tree> Parses)
{
    internal bool IsRight(int parse, int word, bool labelled) =>
        Agreement.Holds(Gold.Arcs![word], Parses[parse].Arcs![word], labelled);
}
