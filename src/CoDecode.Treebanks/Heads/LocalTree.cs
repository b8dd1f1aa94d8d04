namespace CoDecode.Treebanks.Heads;

/// <summary>A phrase and its children, which is all that a rule looks at.</summary>
/// <param name="Parent">The phrase's label.</param>
/// <param name="Labels">The children's labels and tags.</param>
/// <param name="Children">Where the children are in the tree.</param>
/// <param name="Marked">The child that the treebank marks as the head, or -1.</param>
internal sealed record LocalTree(Symbol Parent, Symbol[] Labels, HeadedChild[] Children, int Marked)
{
    /// <summary>The root's local tree, then that of each constituent.</summary>
    public static LocalTree[] AllOf(Tree tree)
    {
        var (tokens, phrases) = tree;
        List<HeadedChild>[] children = [.. Enumerable.Range(0, phrases.Count + 1).Select(_ => new List<HeadedChild>())];
        var open = new Stack<(int Phrase, int End)>([(0, tokens.Count)]);
        for (int word = 0, next = 0; word < tokens.Count; word++)
        {
            while (open.Peek().End <= word)
            {
                open.Pop();
            }

            for (; next < phrases.Count && phrases[next].Start == word; next++)
            {
                children[open.Peek().Phrase].Add(new HeadedChild(IsWord: false, next + 1, IsComplement: false));
                open.Push((next + 1, phrases[next].End));
            }

            children[open.Peek().Phrase].Add(new HeadedChild(IsWord: true, word, IsComplement: false));
        }

        return [.. children.Select((list, phrase) => Of(tree, phrase, list))];
    }

    private static LocalTree Of(Tree tree, int phrase, List<HeadedChild> children)
    {
        var (tokens, phrases) = tree;
        Symbol[] labels =
            [.. children.Select(child => Symbol.Of(child.IsWord ? tokens[child.Index].Tag : phrases[child.Index - 1].Label))];
        var marked = phrase > 0 && tree.MarkedHeads?[phrase - 1] is >= 0 and int word
            ? children.FindIndex(child => (child.IsWord ? child.Index : phrases[child.Index - 1].Start) == word)
            : Array.FindIndex(labels, label => label.IsMarkedHead);
        return new LocalTree(Symbol.Of(phrase == 0 ? Tree.RootLabel : phrases[phrase - 1].Label), labels, [.. children], marked);
    }
}
