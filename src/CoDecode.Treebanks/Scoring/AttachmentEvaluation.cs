namespace CoDecode.Treebanks.Scoring;

/// <summary>The scores of one parser's dependency trees against the gold ones. Sentences are paired in order.</summary>
public sealed class AttachmentEvaluation
{
    /// <exception cref="BadInputException">The files have different numbers of sentences.</exception>
    public AttachmentEvaluation(DependencyFile gold, DependencyFile test)
    {
        Name = test.Name;
        Sentences = [.. gold.Sentences.Zip(test.Sentences, AttachmentScore.Of)];
        if (gold.Sentences.Count != test.Sentences.Count)
        {
            var extra = (gold.Sentences.Count > Sentences.Count ? gold : test).Sentences[Sentences.Count];
            var (index, score) = Sentences.Index().FirstOrDefault(row => row.Item.Problem is not null);
            throw new BadInputException(
                $"the numbers of sentences differ: {gold.Sentences.Count} in {gold.Name}, {test.Sentences.Count} in {Name}. " +
                "The first divergence: " + (score is null
                    ? $"{extra.Place}: sentence {Sentences.Count + 1} has no counterpart"
                    : $"sentence {index + 1}: {score.Problem}"));
        }

        Valid = [.. Sentences.Where(score => score.Problem is null)];
        Counts = AttachmentCounts.Sum(Valid.Select(score => score.Counts));
    }

    /// <summary>The test file's name for messages.</summary>
    public string Name { get; }

    public IReadOnlyList<AttachmentScore> Sentences { get; }

    /// <summary>The sentences that were scored.</summary>
    public IReadOnlyList<AttachmentScore> Valid { get; }

    public int Errors => Sentences.Count - Valid.Count;

    public AttachmentCounts Counts { get; }

    /// <summary>The counts if every word of a sentence in error is wrong.</summary>
    public AttachmentCounts StrictCounts => Counts with { Words = Sentences.Sum(score => score.Length) };

    /// <summary>Counts sentences in place of words: one is right if all its words are.</summary>
    public AttachmentCounts WholeSentences => new(
        Valid.Count, Valid.Count(s => s.Counts.Attached == s.Length), Valid.Count(s => s.Counts.Labelled == s.Length));

    /// <summary>The percentage of words with the right UPOS, or the right XPOS where the gold word has no UPOS.</summary>
    public double Tagging => AttachmentCounts.Percentage(
        Valid.Sum(score => score.Words.Count(word => word.Gold.ToToken().Tag == word.Test.ToToken().Tag)), Counts.Words);

    /// <summary>For each relation without its subtype, the arcs that have it. A match has the right head too.</summary>
    public Dictionary<string, BracketCounts> ByRelation()
    {
        var relations = new Dictionary<string, BracketCounts>(StringComparer.Ordinal);
        foreach (var (gold, test) in Valid.SelectMany(score => score.Words))
        {
            Add(gold.Deprel, new BracketCounts(AttachmentScore.CountsOf(gold, test).Labelled, 1, 0));
            Add(test.Deprel, new BracketCounts(0, 0, 1));
        }

        return relations;

        void Add(string relation, BracketCounts counts)
        {
            var main = AttachmentCounts.MainRelation(relation).ToString();
            relations[main] = relations.GetValueOrDefault(main) + counts;
        }
    }
}
