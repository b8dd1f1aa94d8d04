namespace CoDecode.Treebanks.Scoring;

/// <summary>Pairs gold and test sentences. An empty test line is a failed parse only where the counts need one.</summary>
internal static class Alignment
{
    /// <exception cref="BadInputException">The numbers of sentences differ.</exception>
    public static List<(Bracketing Gold, Bracketing Test)> Pair(
        BracketingFile gold, BracketingFile test, EvalParameters parameters)
    {
        var goldSentences = gold.Sentences.Where(sentence => !sentence.IsBlank).ToList();
        List<Bracketing>[] readings =
        [
            [.. test.Sentences.Where(sentence => !sentence.IsBlank)],
            WithoutSpareLines(test.Sentences.Where((sentence, i) => !EchoesEmptyLine(sentence, i))),
            WithoutSpareLines(test.Sentences),
        ];
        if (readings.FirstOrDefault(reading => reading.Count == goldSentences.Count) is { } aligned)
        {
            return [.. goldSentences.Zip(aligned)];
        }

        var (testSentences, (_, divergence)) = readings
            .Select(reading => (Reading: reading, First: FirstDivergence(goldSentences, reading, parameters)))
            .MaxBy(attempt => attempt.First.Index);
        throw new BadInputException(
            $"the numbers of sentences differ: {goldSentences.Count} in {gold.Name}, {testSentences.Count} in {test.Name}. " +
            $"The first divergence: {divergence}");

        bool EchoesEmptyLine(Bracketing sentence, int i) =>
            sentence is { Tokens.Count: 0, Fault: null } && i < gold.Sentences.Count && gold.Sentences[i].IsBlank;

        List<Bracketing> WithoutSpareLines(IEnumerable<Bracketing> sentences)
        {
            var kept = sentences.ToList();
            while (kept.Count > goldSentences.Count && kept[^1].IsBlank)
            {
                kept.RemoveAt(kept.Count - 1);
            }

            return kept;
        }
    }

    private static (int Index, string Text) FirstDivergence(
        List<Bracketing> gold, List<Bracketing> test, EvalParameters parameters)
    {
        var scorer = new SentenceScorer(parameters);
        var common = Math.Min(gold.Count, test.Count);
        for (var i = 0; i < common; i++)
        {
            if (scorer.Score(gold[i], test[i]) is { Status: SentenceStatus.Error, Problem: { } problem })
            {
                return (i, problem);
            }
        }

        var extra = (gold.Count > common ? gold : test)[common];
        var start = extra.Tokens is [var first, ..] ? $", which starts with '{Excerpt.Of(first.Word)}'," : "";
        return (common, $"{extra.Place}: sentence {common + 1}{start} has no counterpart");
    }
}
