using System.Globalization;
using System.Text.RegularExpressions;

namespace CoDecode.Treebanks;

/// <summary>Follows the head indices of one raw tree, which count its children before empty elements are removed.</summary>
internal sealed partial class HeadIndexReader(IReadOnlyList<RawNode> nodes)
{
    private readonly List<int> _headNodes = [];
    private readonly int[] _firstWords = [.. Enumerable.Repeat(-1, nodes.Count)];

    /// <summary>Takes note of a node that was read when the tree had so many words.</summary>
    /// <exception cref="FormatException">The index names no child.</exception>
    public void Add(int node, int wordsBefore, bool isPhrase, bool hasWords)
    {
        if (isPhrase)
        {
            _headNodes.Add(HeadNode(node));
        }

        for (var above = node; hasWords && above >= 0 && _firstWords[above] < 0; above = nodes[above].Parent)
        {
            _firstWords[above] = wordsBefore;
        }
    }

    /// <summary>The marks of the phrases that have words. An index that names an empty element marks nothing.</summary>
    public int[] Resolve(List<Constituent> phrases) =>
        [.. _headNodes.Where((_, i) => phrases[i].Start < phrases[i].End).Select(head => head < 0 ? -1 : _firstWords[head])];

    private int HeadNode(int parent)
    {
        var (label, end) = (nodes[parent].Label, nodes[parent].End);
        if (Index().Match(label) is not { Success: true } match)
        {
            return -1;
        }

        var index = int.TryParse(match.ValueSpan, CultureInfo.InvariantCulture, out var number) ? number : int.MaxValue;
        var child = parent + 1;
        for (; index > 0 && child < end; index--)
        {
            child = nodes[child].End;
        }

        return child < end
            ? child
            : throw new FormatException($"the head index of '{Excerpt.Of(label)}' names no child; children count from 0");
    }

    // A coordination lists all its heads, as in np-0-2; the first is taken.
    [GeneratedRegex("(?<=.-)[0-9]+(?=[-=]|$)")]
    private static partial Regex Index();
}
