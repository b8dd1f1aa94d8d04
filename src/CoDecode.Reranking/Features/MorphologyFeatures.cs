namespace CoDecode.Reranking.Features;

/// <summary>Section 4.4.1 of Szántó and Farkas: single morphological features of words, heads and pairs of heads.</summary>
internal static class MorphologyFeatures
{
    private static readonly Key OfWord = Key.Of("word morphology"), OfPhrase = Key.Of("phrase morphology");
    private static readonly Key OfEdges = Key.Of("edge morphology"), OfPair = Key.Of("pair morphology");
    private static readonly Key Agreement = Key.Of("agreement");

    public static void Describe(CandidateTree tree, SentenceView words, ListParts parts)
    {
        foreach (var word in tree.Words)
        {
            if (parts.Open(OfWord + word.Identity + word.ParentLabel))
            {
                foreach (var (_, value) in Of(words[word.Start]))
                {
                    parts.Add(OfWord + 0 + word.Label + value, words[word.Start]);
                    parts.Add(OfWord + 1 + word.Label + value + word.ParentLabel);
                }
            }
        }

        foreach (var phrase in tree.Phrases)
        {
            DescribePhrase(phrase, words, parts);
            foreach (var child in phrase.Children)
            {
                if (child != phrase.Head && !child.Symbol.IsPunctuation)
                {
                    DescribePair(phrase, child, words, parts);
                }
            }
        }
    }

    private static ReadOnlySpan<Inflection> Of(in WordView word) => word.Inflections;

    private static void DescribePhrase(Node phrase, SentenceView words, ListParts parts)
    {
        if (parts.Open(OfPhrase + phrase.Rule + phrase.ParentLabel + phrase.Anchor.Identity))
        {
            foreach (var (_, value) in Of(words[phrase.Anchor.Start]))
            {
                parts.Add(OfPhrase + 0 + phrase.Label + phrase.Anchor.Label + value);
                parts.Add(OfPhrase + 1 + phrase.Label + phrase.ParentLabel + value);
                parts.Add(OfPhrase + 2 + phrase.Rule + value);
            }
        }

        if (parts.Open(OfEdges + phrase.Identity))
        {
            DescribeEdge(OfEdges + 0 + phrase.Label, words[phrase.Start], words[phrase.Start - 1], parts);
            DescribeEdge(OfEdges + 1 + phrase.Label, words[phrase.End - 1], words[phrase.End], parts);
        }
    }

    private static void DescribeEdge(Key edge, in WordView inside, in WordView outside, ListParts parts)
    {
        foreach (var (_, value) in Of(inside))
        {
            parts.Add(edge + 0 + value);
        }

        foreach (var (_, value) in Of(outside))
        {
            parts.Add(edge + 1 + value);
        }

        parts.Add(edge + inside.Tag + outside.Tag + PatternOf(inside, outside));
    }

    private static void DescribePair(Node phrase, Node child, SentenceView words, ListParts parts)
    {
        var relation = phrase.Label + child.Label + (child.Place < phrase.Head.Place);
        if (!parts.Open(OfPair + relation + phrase.Anchor.Identity + child.Anchor.Identity + child.Content.Start))
        {
            return;
        }

        ref readonly WordView head = ref words[phrase.Anchor.Start], dependent = ref words[child.Anchor.Start];
        parts.Add(Agreement + 0 + relation + phrase.Anchor.Label + child.Anchor.Label + PatternOf(head, dependent));
        parts.Add(Agreement + 1 + relation + PatternOf(head, words[child.Content.Start]));
        foreach (var (name, value) in Of(dependent))
        {
            parts.Add(OfPair + 0 + relation + value);
            parts.Add(OfPair + 1 + child.Label + value, head);
            foreach (var other in Of(head))
            {
                parts.Add(OfPair + 2 + relation + other.Value + value);
                if (other.Name == name)
                {
                    parts.Add(Agreement + 2 + relation + name + (other.Value == value));
                    parts.Add(Agreement + 3 + phrase.Anchor.Label + child.Anchor.Label + name + (other.Value == value));
                }
            }
        }

        foreach (var (_, value) in Of(head))
        {
            parts.Add(OfPair + 3 + relation + value);
            parts.Add(OfPair + 4 + phrase.Anchor.Label + value, dependent);
        }
    }

    /// <summary>For each feature that two words both have, whether they agree in it.</summary>
    private static Key PatternOf(in WordView one, in WordView other)
    {
        var pattern = Agreement;
        foreach (var (name, value) in Of(one))
        {
            foreach (var theirs in Of(other))
            {
                pattern = theirs.Name == name ? pattern + name + (theirs.Value == value) : pattern;
            }
        }

        return pattern;
    }
}
