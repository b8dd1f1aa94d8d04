using System.Runtime.InteropServices;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Features;

/// <summary>One tree of a list at a time, with links and heads.</summary>
internal sealed class CandidateTree(HeadCache heads)
{
    private readonly List<Node> _words = [];
    private readonly List<Node> _phrases = [];
    private int _wordCount;
    private int _phraseCount;

    public ReadOnlySpan<Node> Words => CollectionsMarshal.AsSpan(_words)[.._wordCount];

    /// <summary>The root, then the constituents in their order.</summary>
    public ReadOnlySpan<Node> Phrases => CollectionsMarshal.AsSpan(_phrases)[.._phraseCount];

    /// <summary>The tree has a word.</summary>
    public void Load(Tree tree)
    {
        var (tokens, constituents) = tree;
        (_wordCount, _phraseCount) = (tokens.Count, constituents.Count + 1);
        Reserve(_words, _wordCount);
        Reserve(_phrases, _phraseCount);
        var open = _phrases[0].Reset(heads.SymbolOf(Tree.RootLabel), 0, tokens.Count, null);
        for (int word = 0, next = 0; word < tokens.Count; word++)
        {
            for (; next < constituents.Count && constituents[next] is var (label, start, end) && start == word; next++)
            {
                open = _phrases[next + 1].Reset(heads.SymbolOf(label), start, end, open);
            }

            _words[word].Reset(heads.SymbolOf(tokens[word].Tag), word, word + 1, open);
            for (; open is not null && open.End == word + 1; open = open.Parent)
            {
                open.Finish(heads);
            }
        }
    }

    private static void Reserve(List<Node> nodes, int count)
    {
        while (nodes.Count < count)
        {
            nodes.Add(new Node());
        }
    }
}
