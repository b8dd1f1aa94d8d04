using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Server.Pipeline;

/// <summary>A phrase as structured output shows it: with the index of its parent, which is -1 for the root.</summary>
public readonly record struct TreeNode(string Label, int Start, int End, int Parent, float Confidence)
{
    /// <summary>The root and then the phrases, in pre-order. An empty sentence has no nodes.</summary>
    /// <exception cref="InvalidDataException">The phrases do not nest in pre-order.</exception>
    public static TreeNode[] ListOf(ScoredTree scored, bool isPlaceholder)
    {
        var (tokens, phrases) = scored.Tree;
        if (tokens.Count == 0)
        {
            return [];
        }

        var nodes = new TreeNode[phrases.Count + 1];
        nodes[0] = new TreeNode(Tree.RootLabel, 0, tokens.Count, -1, isPlaceholder ? 0 : 1);
        for (var i = 0; i < phrases.Count; i++)
        {
            var (label, start, end) = phrases[i];
            var parent = i;
            while (parent > 0 && nodes[parent].End <= start)
            {
                parent = nodes[parent].Parent;
            }

            if (start < nodes[i].Start || start >= end || end > nodes[parent].End)
            {
                throw new InvalidDataException("the phrases of a tree do not nest");
            }

            nodes[i + 1] = new TreeNode(label, start, end, parent, scored.Confidences[i]);
        }

        return nodes;
    }
}
