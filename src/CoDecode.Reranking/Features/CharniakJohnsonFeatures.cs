namespace CoDecode.Reranking.Features;

/// <summary>The schemata of Charniak and Johnson (2005), under their names.</summary>
internal static class CharniakJohnsonFeatures
{
    private const int ParallelDepth = 3;

    private static readonly Key CoPar = Key.Of("CoPar"), CoLenPar = Key.Of("CoLenPar"), RightBranch = Key.Of("RightBranch");
    private static readonly Key Heavy = Key.Of("Heavy"), Neighbours = Key.Of("Neighbours"), Edges = Key.Of("WordEdges");
    private static readonly Key Rule = Key.Of("Rule"), NGram = Key.Of("NGram"), Heads = Key.Of("Heads");
    private static readonly Key LexFunHeads = Key.Of("LexFunHeads"), Word = Key.Of("Word"), WProj = Key.Of("WProj");
    private static readonly Key HeadTree = Key.Of("HeadTree"), NGramTree = Key.Of("NGramTree");

    public static void Describe(CandidateTree tree, SentenceView words, ListParts parts)
    {
        var last = words.Length;
        while (last > 1 && words[last - 1].IsPunctuation)
        {
            last--;
        }

        foreach (var phrase in tree.Phrases)
        {
            parts.Tally(RightBranch + (phrase.End >= last));
            DescribeEdges(phrase, words, last, parts);
            DescribeRule(phrase, words, parts);
            DescribeCoordination(phrase, parts);
            foreach (var child in phrase.Children)
            {
                DescribeChild(phrase, child, words, parts);
            }
        }

        foreach (var word in tree.Words)
        {
            DescribeWord(word, words, parts);
        }

        for (var word = 1; word < words.Length; word++)
        {
            DescribePair(tree.Words[word - 1], tree.Words[word], words, parts);
        }
    }

    private static void DescribeEdges(Node phrase, SentenceView words, int last, ListParts parts)
    {
        if (!parts.Open(Edges + phrase.Identity))
        {
            return;
        }

        ref readonly WordView before = ref words[phrase.Start - 1], first = ref words[phrase.Start];
        ref readonly WordView final = ref words[phrase.End - 1], after = ref words[phrase.End];
        var (label, length) = (phrase.Label, Key.Bin(phrase.Length));
        parts.Add(Heavy + label + length);
        parts.Add(Heavy + label + length + Key.Bin(Math.Max(0, last - phrase.End)) + after.IsPunctuation);
        parts.Add(Heavy + label + length + MarkOf(final) + MarkOf(after));
        parts.Add(Neighbours + 0 + label + length + before.Tag);
        parts.Add(Neighbours + 1 + label + length + after.Tag);
        parts.Add(Neighbours + 2 + label + before.Tag + after.Tag);
        parts.Add(Neighbours + 3 + label + before.Tag + first.Tag);
        parts.Add(Neighbours + 4 + label + final.Tag + after.Tag);
        parts.Add(Neighbours + 5 + label + first.Tag + final.Tag);
        parts.Add(Neighbours + 6 + label + before.Tag + first.Tag + final.Tag + after.Tag);
        parts.Add(Neighbours + 7 + label + final.Tag + after.Tag + words[Math.Min(phrase.End + 1, words.Length)].Tag);
        parts.Add(Neighbours + 8 + label + words[Math.Max(phrase.Start - 2, -1)].Tag + before.Tag + first.Tag);
        parts.Add(Edges + 0 + label, before);
        parts.Add(Edges + 1 + label, first);
        parts.Add(Edges + 2 + label, final);
        parts.Add(Edges + 3 + label, after);
        parts.Add(Edges + 4 + label + first.Tag, before);
        parts.Add(Edges + 5 + label + final.Tag, after);
        parts.Add(Edges + 6 + label + after.Tag, first);
        parts.Add(Edges + 7 + label, before, first);
        parts.Add(Edges + 8 + label, final, after);
    }

    private static Key MarkOf(in WordView word) => word.IsPunctuation ? word.Form : Key.None;

    private static void DescribeRule(Node phrase, SentenceView words, ListParts parts)
    {
        var (anchor, content) = (phrase.Anchor, phrase.Content);
        if (parts.Open(Rule + phrase.Rule + phrase.ParentLabel + anchor.Identity + content.Identity))
        {
            parts.Add(Rule + 0 + phrase.Rule);
            parts.Add(Rule + 1 + phrase.Rule + phrase.ParentLabel);
            parts.Add(Rule + 2 + phrase.Rule + anchor.Label);
            parts.Add(Rule + 3 + phrase.Rule, words[anchor.Start]);
            parts.Add(LexFunHeads + 0 + phrase.Label + anchor.Label + content.Label);
            parts.Add(LexFunHeads + 1 + phrase.Label + content.Label, words[anchor.Start]);
        }
    }

    private static void DescribeChild(Node phrase, Node child, SentenceView words, ListParts parts)
    {
        if (child.Place == 0)
        {
            return;
        }

        var previous = phrase.Children[child.Place - 1];
        var (left, right) = (previous.Anchor, child.Anchor);
        var pair = phrase.Label + previous.Label + child.Label + Math.Clamp(child.Place - phrase.Head.Place, -1, 2);
        if (parts.Open(NGram + pair + left.Identity + right.Identity + child.Start))
        {
            parts.Add(NGram + 0 + pair);
            parts.Add(NGram + 1 + pair + left.Label + right.Label);
            parts.Add(NGram + 2 + pair, words[left.Start]);
            parts.Add(NGram + 3 + pair, words[right.Start]);
            parts.Add(NGram + 4 + pair + words[child.Start - 1].Tag + words[child.Start].Tag);
            parts.Add(NGram + 5 + pair, words[child.Start - 1]);
            parts.Add(NGram + 6 + pair, words[child.Start]);
        }

        var dependent = child.Place <= phrase.Head.Place ? previous : child;
        var (head, content) = (phrase.Anchor, dependent.Content);
        var relation = phrase.Label + dependent.Label + (dependent == child);
        if (parts.Open(Heads + relation + head.Identity + phrase.Content.Identity + content.Identity))
        {
            parts.Add(Heads + 0 + relation + head.Label + content.Label);
            parts.Add(Heads + 1 + relation + head.Label, words[content.Start]);
            parts.Add(Heads + 2 + relation + phrase.Content.Label + content.Label);
            parts.Add(Heads + 3 + dependent.Label, words[head.Start], words[content.Start]);
        }
    }

    private static void DescribeCoordination(Node phrase, ListParts parts)
    {
        var children = phrase.Children;
        for (var place = 1; place + 1 < children.Count; place++)
        {
            if (!children[place].Symbol.IsConjunction)
            {
                continue;
            }

            var left = children[place > 1 && children[place - 1].Symbol.IsPunctuation ? place - 2 : place - 1];
            var right = children[place + 1];
            for (var depth = 0; depth <= ParallelDepth; depth++)
            {
                parts.Tally(CoPar + depth + AreParallel(left, right, depth));
            }

            var difference = Math.Sign(right.Length - left.Length) * Key.Bin(Math.Abs(right.Length - left.Length));
            parts.Tally(CoPar + phrase.Label + (left.Anchor.Label == right.Anchor.Label));
            parts.Tally(CoLenPar + difference + (right.End == phrase.End));
        }
    }

    private static bool AreParallel(Node left, Node right, int depth)
    {
        var isAlike = depth == 0 ? left.Label == right.Label : left.Rule == right.Rule;
        for (var place = 0; isAlike && depth > 1 && place < left.Children.Count; place++)
        {
            isAlike = AreParallel(left.Children[place], right.Children[place], depth - 1);
        }

        return isAlike;
    }

    private static void DescribeWord(Node word, SentenceView words, ListParts parts)
    {
        var parent = word.Parent!;
        var (above, further) = (parent.ParentLabel, parent.Parent?.ParentLabel ?? Key.None);
        if (parts.Open(Word + word.Identity + parent.Label + above + further))
        {
            parts.Add(Word + 0 + word.Label + parent.Label, words[word.Start]);
            parts.Add(Word + 1 + word.Label + parent.Label + above, words[word.Start]);
            parts.Add(Word + 2 + word.Label + parent.Label + above + further, words[word.Start]);
            parts.Add(Word + 3 + word.Label + parent.Label + above + further);
        }

        var (top, spine, sisters) = (word, word.Label, word.Label);
        while (top.Parent is { } next && next.Head == top)
        {
            (top, spine, sisters) = (next, spine + next.Label, sisters + next.Rule);
        }

        if (parts.Open(WProj + word.Start + sisters + top.ParentLabel))
        {
            parts.Add(WProj + 0 + top.Label + top.ParentLabel, words[word.Start]);
            parts.Add(WProj + 1 + spine, words[word.Start]);
            parts.Add(WProj + 2 + spine + top.ParentLabel);
            parts.Add(HeadTree + 0 + sisters);
            parts.Add(HeadTree + 1 + sisters, words[word.Start]);
        }
    }

    /// <summary>The smallest piece of the tree that joins two neighbouring words.</summary>
    private static void DescribePair(Node left, Node right, SentenceView words, ListParts parts)
    {
        var (closing, opening) = (left.Label, right.Label);
        var node = left.Parent!;
        for (; node.End == left.End; node = node.Parent!)
        {
            closing += node.Label;
        }

        for (var other = right.Parent!; other != node; other = other.Parent!)
        {
            opening += other.Label;
        }

        if (parts.Open(NGramTree + right.Start + closing + node.Label + opening))
        {
            parts.Add(NGramTree + 0 + closing + node.Label + opening);
            parts.Add(NGramTree + 1 + closing + node.Label + right.Label);
            parts.Add(NGramTree + 2 + left.Label + node.Label + opening);
            parts.Add(NGramTree + 3 + node.Label + opening, words[right.Start]);
            parts.Add(NGramTree + 4 + node.Label + opening, words[left.Start]);
            parts.Add(NGramTree + 5 + closing + node.Label, words[right.Start]);
            parts.Add(NGramTree + 6 + node.Label, words[left.Start], words[right.Start]);
        }
    }
}
