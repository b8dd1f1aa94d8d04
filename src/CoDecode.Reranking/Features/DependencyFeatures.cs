namespace CoDecode.Reranking.Features;

/// <summary>
/// Section 4.4.2 of Szántó and Farkas: how a tree agrees with a dependency parse. The two standards need not choose the same
/// heads, so a phrase is judged by the arcs that leave it, and the weights learn which kinds of difference are usual.
/// </summary>
internal static class DependencyFeatures
{
    private static readonly Key OfSpan = Key.Of("arcs of a span"), OfPair = Key.Of("arcs of a pair");

    private enum Link
    {
        Same,
        Reversed,
        Siblings,
        Grandchild,
        Unrelated,
    }

    public static void Describe(CandidateTree tree, SentenceView words, ListParts parts)
    {
        foreach (var phrase in tree.Phrases)
        {
            if (parts.Open(OfSpan + phrase.Identity))
            {
                DescribeSpan(phrase, words, parts);
            }

            var head = OfPair + phrase.Identity + phrase.Head.Identity + phrase.Anchor.Identity;
            foreach (var child in phrase.Children)
            {
                if (child != phrase.Head && parts.Open(head + child.Identity + child.Anchor.Identity))
                {
                    DescribePair(phrase, child, words, parts);
                }
            }
        }
    }

    private static bool Covers(Node node, int word) => word >= node.Start && word < node.End;

    /// <summary>The first word whose head is outside the node, taking punctuation only if there is no other.</summary>
    private static int TopOf(Node node, SentenceView words, out int tops)
    {
        var top = -1;
        tops = 0;
        for (var word = node.End - 1; word >= node.Start; word--)
        {
            if (!Covers(node, words[word].Governor))
            {
                top = top < 0 || !words[word].IsPunctuation ? word : top;
                tops += words[word].IsPunctuation ? 0 : 1;
            }
        }

        return top;
    }

    private static void DescribeSpan(Node phrase, SentenceView words, ListParts parts)
    {
        var top = TopOf(phrase, words, out var tops);
        var (left, right, strays, relations) = (false, false, 0, Key.None);
        for (var word = 0; word < words.Length; word++)
        {
            var governor = words[word].Governor;
            if (Covers(phrase, word) == Covers(phrase, governor) || words[word].IsPunctuation)
            {
                continue;
            }

            if (Covers(phrase, word))
            {
                relations += words[word].Relation;
                continue;
            }

            (left, right) = (left || word < phrase.Start, right || word >= phrase.End);
            strays += Covers(phrase, words[governor].Governor) ? 1 : 0;
            parts.Add(OfSpan + 0 + phrase.Label + words[word].Relation + (word < phrase.Start) + (governor == top));
        }

        var shape = OfSpan + Math.Min(tops, 3) + Math.Min(strays, 2) + left + right;
        parts.Add(OfSpan + 1 + Math.Min(tops, 3) + Math.Min(strays, 2));
        parts.Add(shape + 2);
        parts.Add(shape + 3 + phrase.Label);
        parts.Add(shape + 4 + Key.Bin(phrase.Length));
        parts.Add(shape + 5 + phrase.Label + words[top].Relation);
        parts.Add(OfSpan + 6 + phrase.Label + relations);
        parts.Add(OfSpan + 7 + phrase.Label + relations + words[top].Tag + words[words[top].Governor].Tag);
    }

    private static void DescribePair(Node phrase, Node child, SentenceView words, ListParts parts)
    {
        var (head, dependent) = (phrase.Anchor.Start, child.Anchor.Start);
        var link = (int)LinkOf(head, dependent, words);
        var relation = words[link == (int)Link.Reversed ? head : dependent].Relation;
        var labels = phrase.Label + child.Label + (dependent < head);
        parts.Add(OfPair + 0 + link + child.Symbol.IsPunctuation);
        parts.Add(OfPair + 1 + link + relation);
        parts.Add(OfPair + 2 + link + labels);
        parts.Add(OfPair + 3 + link + labels + relation);
        parts.Add(OfPair + 4 + link + phrase.Anchor.Label + child.Anchor.Label + relation);
        parts.Add(OfPair + 5 + link + Key.Bin(Math.Abs(head - dependent)));

        var top = TopOf(child, words, out _);
        var governor = words[top].Governor;
        var reach = Covers(phrase.Head, governor) ? 0 : Covers(phrase, governor) ? 1 : 2;
        var isOnTop = reach < 2 && !Covers(phrase, words[governor].Governor);
        parts.Add(OfPair + 6 + reach + isOnTop + child.Symbol.IsPunctuation);
        parts.Add(OfPair + 7 + reach + isOnTop + labels + words[top].Relation);
    }

    private static Link LinkOf(int head, int dependent, SentenceView words) => words[dependent].Governor switch
    {
        var governor when governor == head => Link.Same,
        _ when words[head].Governor == dependent => Link.Reversed,
        var governor when governor == words[head].Governor => Link.Siblings,
        >= 0 and var governor when words[governor].Governor == head => Link.Grandchild,
        _ => Link.Unrelated,
    };
}
