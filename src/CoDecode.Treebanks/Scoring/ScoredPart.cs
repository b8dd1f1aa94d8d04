namespace CoDecode.Treebanks.Scoring;

/// <summary>What is left of a sentence after the parameters' deletions.</summary>
internal sealed record ScoredPart(List<Token> Tokens, List<Constituent> Brackets)
{
    public static (ScoredPart Gold, ScoredPart Test) Of(Bracketing gold, Bracketing test, EvalParameters parameters)
    {
        var goldKept = gold.Tokens.Select(token => !parameters.Deleted.Contains(token.Tag)).ToArray();
        var testKept = test.Tokens.Select(token => !parameters.Deleted.Contains(token.Tag)).ToArray();
        if (goldKept.Count(kept => kept) != testKept.Count(kept => kept))
        {
            RestoreQuotes(gold.Tokens, goldKept, test.Tokens, testKept, parameters);
        }

        return (Keep(gold, goldKept, parameters), Keep(test, testKept, parameters));
    }

    /// <summary>A quote that one tree tags as punctuation and the other as, say, a possessive is kept in both.</summary>
    private static void RestoreQuotes(
        IReadOnlyList<Token> gold, bool[] goldKept, IReadOnlyList<Token> test, bool[] testKept, EvalParameters parameters)
    {
        for (int g = 0, t = 0; g < gold.Count && t < test.Count;)
        {
            var (goldQuote, testQuote) = (IsQuote(gold[g]), IsQuote(test[t]));
            if ((goldQuote && testQuote) || (goldKept[g] && testKept[t]))
            {
                goldKept[g] = testKept[t] = goldKept[g] || testKept[t];
                (g, t) = (g + 1, t + 1);
            }
            else if (!goldKept[g] && (!goldQuote || testKept[t]))
            {
                g++;
            }
            else
            {
                t++;
            }
        }

        bool IsQuote(Token token) => token.Word is "'" or "\"" or "/" && parameters.QuoteTags.Contains(token.Tag);
    }

    private static ScoredPart Keep(Bracketing sentence, bool[] kept, EvalParameters parameters)
    {
        var tokens = new List<Token>(kept.Length);
        var keptBefore = new int[kept.Length + 1];
        for (var i = 0; i < kept.Length; i++)
        {
            if (kept[i])
            {
                tokens.Add(sentence.Tokens[i]);
            }

            keptBefore[i + 1] = tokens.Count;
        }

        var brackets = sentence.Brackets
            .SkipWhile(bracket => parameters.IgnoresAnyRoot && Bracketing.IsRootLabel(bracket.Label))
            .Select(bracket => new Constituent(bracket.Label, keptBefore[bracket.Start], keptBefore[bracket.End]))
            .Where(bracket => bracket.Start < bracket.End && !parameters.Deleted.Overlaps(parameters.Labels.Of(bracket.Label)));
        return new ScoredPart(tokens, [.. brackets]);
    }
}
