namespace CoDecode.Treebanks.Scoring;

/// <summary>The scores of one parser's trees against the gold ones.</summary>
public sealed class Evaluation
{
    /// <exception cref="BadInputException">The files have different numbers of sentences.</exception>
    public Evaluation(BracketingFile gold, BracketingFile test, EvalParameters parameters)
    {
        var scorer = new SentenceScorer(parameters);
        Name = test.Name;
        Parameters = parameters;
        Sentences = [.. Alignment.Pair(gold, test, parameters).Select(pair => scorer.Score(pair.Gold, pair.Test))];
        ByLabel = scorer.ByLabel;
        Totals = new ScoreTotals(Sentences);
    }

    /// <summary>The test file's name for messages.</summary>
    public string Name { get; }

    public EvalParameters Parameters { get; }

    public IReadOnlyList<SentenceScore> Sentences { get; }

    public IReadOnlyDictionary<string, BracketCounts> ByLabel { get; }

    public ScoreTotals Totals { get; }

    /// <summary>The root labels that the parameters let count as brackets, which is seldom meant.</summary>
    public IEnumerable<string> CountedRoots => ByLabel.Keys.Where(Bracketing.IsRootLabel).Order(StringComparer.Ordinal);
}
