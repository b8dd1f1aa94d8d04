namespace CoDecode.Treebanks.Scoring;

/// <summary>Scores sentences by EVALB's rules, in linear time, and keeps a tally for each label.</summary>
internal sealed class SentenceScorer(EvalParameters parameters)
{
    /// <summary>A matched pair counts under the gold label, which matters where labels are equivalent or ignored.</summary>
    public Dictionary<string, BracketCounts> ByLabel { get; } = new(StringComparer.Ordinal);

    public SentenceScore Score(Bracketing goldSentence, Bracketing testSentence)
    {
        var length = goldSentence.Tokens.Count(token => !parameters.DeletedForLength.Contains(token.Tag));
        var (gold, test) = ScoredPart.Of(goldSentence, testSentence, parameters);
        if ((goldSentence.Fault ?? testSentence.Fault) is { } fault)
        {
            return Unscored(SentenceStatus.Error, fault);
        }

        if (test.Tokens.Count == 0)
        {
            return Unscored(SentenceStatus.Skipped, $"{testSentence.Place}: no words to score");
        }

        if (FirstDifference(gold.Tokens, test.Tokens) is { } i)
        {
            var difference = $"word {i + 1} is {Show(test.Tokens, i)}, but {Show(gold.Tokens, i)}";
            return Unscored(SentenceStatus.Error, $"{testSentence.Place}: {difference} in {goldSentence.Place}");
        }

        return new SentenceScore(SentenceStatus.Valid, length)
        {
            Brackets = new BracketCounts(Match(gold.Brackets, test.Brackets), gold.Brackets.Count, test.Brackets.Count),
            Crossing = CountCrossing(gold.Brackets, test.Brackets, gold.Tokens.Count),
            Words = gold.Tokens.Count,
            CorrectTags = gold.Tokens.Zip(test.Tokens).Count(pair => parameters.Labels.Holds(pair.First.Tag, pair.Second.Tag)),
        };

        SentenceScore Unscored(SentenceStatus status, string problem) =>
            new(status, length) { Problem = problem, UnscoredBrackets = gold.Brackets.Count };
    }

    /// <summary>A bracket crosses a gold one just if it crosses the innermost gold bracket around one of its two ends.</summary>
    internal static int CountCrossing(List<Constituent> gold, List<Constituent> test, int words)
    {
        var around = new Constituent[words + 1];
        var open = new Stack<Constituent>([new Constituent("", -1, words + 1)]);
        var next = 0;
        for (var fencepost = 0; fencepost <= words; fencepost++)
        {
            while (open.Peek().End <= fencepost)
            {
                open.Pop();
            }

            around[fencepost] = open.Peek();
            while (next < gold.Count && gold[next].Start == fencepost)
            {
                open.Push(gold[next++]);
            }
        }

        return test.Count(bracket => around[bracket.Start].End < bracket.End || around[bracket.End].Start > bracket.Start);
    }

    private static string Show(List<Token> tokens, int i) => i < tokens.Count ? $"'{Excerpt.Of(tokens[i].Word)}'" : "missing";

    private int? FirstDifference(List<Token> gold, List<Token> test)
    {
        var same = gold.Zip(test)
            .TakeWhile(pair => parameters.Words.Holds(Escaping.Unescape(pair.First.Word), Escaping.Unescape(pair.Second.Word)))
            .Count();
        return same == gold.Count && same == test.Count ? null : same;
    }

    /// <summary>Each gold bracket in turn takes the first free test bracket that equals it.</summary>
    private int Match(List<Constituent> gold, List<Constituent> test)
    {
        var free = Enumerable.Range(0, test.Count)
            .GroupBy(i => parameters.Labelled ? test[i] : test[i] with { Label = "" })
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        var matched = 0;
        foreach (var bracket in gold)
        {
            var partners = (parameters.Labelled ? parameters.Labels.Of(bracket.Label) : [""])
                .Select(label => free.GetValueOrDefault(bracket with { Label = label }))
                .Where(queue => queue is { Count: > 0 })
                .MinBy(queue => queue!.Peek());
            partners?.Dequeue();
            var found = partners is null ? 0 : 1;
            matched += found;
            Tally(bracket.Label, new BracketCounts(found, 1, found));
        }

        foreach (var i in free.Values.SelectMany(queue => queue))
        {
            Tally(test[i].Label, new BracketCounts(0, 0, 1));
        }

        return matched;
    }

    private void Tally(string label, BracketCounts counts) => ByLabel[label] = ByLabel.GetValueOrDefault(label) + counts;
}
