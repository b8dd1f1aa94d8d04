namespace CoDecode.Treebanks.Heads;

/// <summary>A child of a phrase.</summary>
/// <param name="IsWord">Whether the child is a tagged word rather than a phrase.</param>
/// <param name="Index">The word's position, or the phrase's place in <see cref="HeadedTree.Phrases"/>.</param>
/// <param name="IsComplement">Whether the head requires the child. The head child itself is no complement.</param>
public readonly record struct HeadedChild(bool IsWord, int Index, bool IsComplement);

/// <summary>A phrase with its head.</summary>
/// <param name="HeadWord">The position of the head word; -1 at the root of a tree without words.</param>
/// <param name="HeadChild">The head's place among the children; -1 at the root of a tree without words.</param>
/// <param name="Children">The children from left to right.</param>
public sealed record HeadedPhrase(int HeadWord, int HeadChild, HeadedChild[] Children);

/// <summary>A tree with heads and complements.</summary>
/// <param name="Tree">The tree as it was given.</param>
/// <param name="Phrases">The root, then the tree's constituents in their order, so parents come before children.</param>
public sealed record HeadedTree(Tree Tree, IReadOnlyList<HeadedPhrase> Phrases)
{
    public int HeadWordOf(HeadedChild child) => child.IsWord ? child.Index : Phrases[child.Index].HeadWord;
}
