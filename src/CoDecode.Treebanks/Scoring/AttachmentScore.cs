using CoDecode.Treebanks.Conllu;

namespace CoDecode.Treebanks.Scoring;

/// <summary>How one dependency tree compares with its gold tree.</summary>
/// <param name="Words">Each gold word with the parser's; none if the sentence was not scored.</param>
/// <param name="Length">The gold words, scored or not.</param>
/// <param name="Problem">Where and why the sentence was not scored, or null.</param>
public sealed record AttachmentScore(IReadOnlyList<(DependencyRow Gold, DependencyRow Test)> Words, int Length, string? Problem)
{
    public AttachmentCounts Counts { get; } = AttachmentCounts.Sum(Words.Select(word => CountsOf(word.Gold, word.Test)));

    public static AttachmentScore Of(ConlluEntry gold, ConlluEntry test)
    {
        List<DependencyRow> right = [.. gold.Sentence?.Words ?? []], found = [.. test.Sentence?.Words ?? []];
        var problem = (gold.Fault ?? test.Fault)?.Message
            ?? (FindDifference(right, found) is { } difference ? $"{test.Place}: {difference} in {gold.Place}" : null);
        return new AttachmentScore(problem is null ? [.. right.Zip(found)] : [], right.Count, problem);
    }

    internal static AttachmentCounts CountsOf(DependencyRow gold, DependencyRow test) =>
        AttachmentCounts.Of(new Arc(gold.Head, gold.Deprel), new Arc(test.Head, test.Deprel));

    private static string? FindDifference(List<DependencyRow> gold, List<DependencyRow> test)
    {
        var same = gold.Zip(test).TakeWhile(pair => IsSameWord(pair.First.Form, pair.Second.Form)).Count();
        return same < Math.Min(gold.Count, test.Count)
            ? $"word {same + 1} is '{Excerpt.Of(test[same].Form)}', but '{Excerpt.Of(gold[same].Form)}'"
            : gold.Count != test.Count ? $"the sentence has {TreeFileReader.Count(test.Count, "word")}, but {gold.Count}"
            : null;
    }

    /// <summary>Words that went through a line of tokens have <c>-LRB-</c> for a bracket and <c>_</c> for a space.</summary>
    private static bool IsSameWord(string one, string other) =>
        one == other || Escaping.Escape(Escaping.Unescape(one)) == Escaping.Escape(Escaping.Unescape(other));
}
