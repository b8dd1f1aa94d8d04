namespace CoDecode.Reranking.Features;

/// <summary>The features of Collins (2000): rules and their bigrams in context, and head-modifier dependencies.</summary>
internal static class CollinsFeatures
{
    private static readonly Key Rules = Key.Of("rules"), Bigrams = Key.Of("bigrams"), Trigrams = Key.Of("trigrams");
    private static readonly Key Modifiers = Key.Of("head-modifiers"), Distance = Key.Of("distance"), Pps = Key.Of("PPs");

    public static void Describe(CandidateTree tree, SentenceView words, ListParts parts)
    {
        foreach (var phrase in tree.Phrases)
        {
            var above = phrase.Parent?.Rule ?? Key.None;
            if (parts.Open(Rules + phrase.Rule + above + phrase.Place))
            {
                parts.Add(Rules + 0 + phrase.Rule);
                parts.Add(Rules + 1 + phrase.Rule + phrase.ParentLabel);
                parts.Add(Rules + 2 + phrase.Rule + above + phrase.Place);
                DescribeSequence(phrase, above, parts);
            }

            foreach (var child in phrase.Children)
            {
                if (child != phrase.Head)
                {
                    DescribeModifier(phrase, child, words, parts);
                }
            }
        }
    }

    /// <summary>Bigrams run outwards from the head to the end of the rule.</summary>
    private static void DescribeSequence(Node phrase, Key above, ListParts parts)
    {
        var head = phrase.Head.Place;
        for (var place = 0; place <= phrase.Children.Count; place++)
        {
            var bigram = phrase.Label + Math.Clamp(place - head, -1, 2) + phrase.LabelAt(place - 1) + phrase.LabelAt(place);
            parts.Add(Bigrams + 0 + bigram);
            parts.Add(Bigrams + 1 + bigram + phrase.ParentLabel);
            parts.Add(Bigrams + 2 + bigram + above);
            if (place < phrase.Children.Count)
            {
                parts.Add(Trigrams + bigram + phrase.LabelAt(place + 1));
            }
        }
    }

    private static void DescribeModifier(Node phrase, Node modifier, SentenceView words, ListParts parts)
    {
        var (head, dependent, content) = (phrase.Anchor, modifier.Anchor, modifier.Content);
        var side = Math.Clamp(modifier.Place - phrase.Head.Place, -2, 2);
        var relation = phrase.Label + phrase.Head.Label + modifier.Label + Math.Sign(side);
        ref readonly WordView governor = ref words[head.Start], word = ref words[dependent.Start];
        if (parts.Open(Modifiers + relation + head.Identity + dependent.Identity))
        {
            var distance = Key.Bin(Math.Abs(head.Start - dependent.Start));
            parts.Add(Modifiers + 0 + relation + head.Label + dependent.Label);
            parts.Add(Modifiers + 1 + relation + dependent.Label, governor);
            parts.Add(Modifiers + 2 + relation + head.Label, word);
            parts.Add(Modifiers + 3 + modifier.Label + Math.Sign(side), governor);
            parts.Add(Modifiers + 4 + Math.Sign(side), governor, word);
            parts.Add(Modifiers + 5 + relation, governor, word);
            parts.Add(Distance + 0 + relation + distance);
            parts.Add(Distance + 1 + head.Label + dependent.Label + Math.Sign(side) + distance);
            parts.Add(Distance + 2 + head.Label + Math.Sign(side) + distance, word);
            parts.Add(Distance + 3 + relation + CountPunctuation(words, head.Start, dependent.Start));
            for (var beyond = 1; beyond <= distance; beyond++)
            {
                parts.Add(Distance + 4 + phrase.Label + modifier.Label + beyond);
            }
        }

        var inner = phrase.LabelAt(modifier.Place - Math.Sign(side));
        if (parts.Open(Bigrams + relation + side + inner + phrase.ParentLabel + dependent.Start))
        {
            parts.Add(Modifiers + 6 + relation + side + phrase.ParentLabel);
            parts.Add(Bigrams + 3 + relation + side + inner, word);
        }

        if (content != dependent && parts.Open(Pps + relation + head.Identity + dependent.Start + content.Identity))
        {
            parts.Add(Pps + 0 + relation + head.Label + content.Label, word);
            parts.Add(Pps + 1 + phrase.Label + modifier.Label, word, words[content.Start]);
            parts.Add(Pps + 2 + governor.Form + word.Form, words[content.Start]);
        }
    }

    /// <summary>Between two words, up to 2.</summary>
    private static int CountPunctuation(SentenceView words, int one, int other)
    {
        var count = 0;
        for (var word = Math.Min(one, other) + 1; word < Math.Max(one, other) && count < 2; word++)
        {
            count += words[word].IsPunctuation ? 1 : 0;
        }

        return count;
    }
}
