using System.Globalization;
using CoDecode.Dependencies.Ensembles;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Combining;

/// <summary>Fuses each run of ranked trees of one sentence into one, and passes all other sentences on.</summary>
/// <param name="beta">A tree votes with its probability to this power.</param>
/// <param name="report">Is given the trees that are left out of a list because they are malformed.</param>
internal sealed class NBestLists(double beta, Action<BadInputException> report)
{
    private const string Rank = "rank";
    private const string Score = "score";

    public IEnumerable<ConlluEntry> Fuse(IEnumerable<ConlluEntry> entries)
    {
        // A malformed entry has no comments to go by. Beside ranked trees it is one of them, and else a whole sentence.
        var (list, malformed, lastRank) = (new List<ConlluEntry>(), new List<ConlluEntry>(), (int?)null);
        foreach (var entry in entries)
        {
            if (entry.Sentence is not { } sentence)
            {
                malformed.Add(entry);
                continue;
            }

            int? rank = int.TryParse(ValueOf(sentence, Rank), CultureInfo.InvariantCulture, out var number) ? number : null;
            var continues = rank > lastRank && FormsOf(sentence).SequenceEqual(FormsOf(list[0].Sentence!));
            foreach (var finished in Finish(continues ? [] : list, malformed, amongRanked: (rank ?? lastRank) is not null))
            {
                yield return finished;
            }

            if ((lastRank = rank) is null)
            {
                yield return entry;
            }
            else
            {
                list.Add(entry);
            }
        }

        foreach (var finished in Finish(list, malformed, amongRanked: lastRank is not null))
        {
            yield return finished;
        }
    }

    private static IEnumerable<string> FormsOf(DependencySentence sentence) => sentence.Words.Select(row => row.Form);

    private static string? ValueOf(DependencySentence sentence, string key) =>
        sentence.Comments.Select(comment => ValueOf(comment, key)).LastOrDefault(value => value is not null);

    private static string? ValueOf(string comment, string key) =>
        comment.TrimStart('#').Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value] && name == key
            ? value
            : null;

    private static double ScoreOf(ConlluEntry entry)
    {
        var text = ValueOf(entry.Sentence!, Score)?.Replace('−', '-');
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var score);
        return text is "-inf" ? double.NegativeInfinity
            : isNumber && score < double.PositiveInfinity ? score
            : throw new BadInputException(
                entry.File, entry.Line, "a ranked tree needs a comment such as '# score = -1.25', its natural log probability");
    }

    /// <summary>Empties both lists.</summary>
    private List<ConlluEntry> Finish(List<ConlluEntry> list, List<ConlluEntry> malformed, bool amongRanked)
    {
        List<ConlluEntry> finished = list.Count == 0 ? [] : [FuseList(list)];
        malformed.ForEach(amongRanked ? entry => report(entry.Fault!) : finished.Add);
        list.Clear();
        malformed.Clear();
        return finished;
    }

    private ConlluEntry FuseList(List<ConlluEntry> list)
    {
        var first = list[0].Sentence!;

        // Without a score, a lone sentence's rank is the user's own comment.
        if (list.Count == 1 && ValueOf(first, Score) is null)
        {
            return list[0];
        }

        var scores = list.Count == 1 ? [0] : list.ConvertAll(ScoreOf);
        var best = scores.Max();
        var weights = scores.ConvertAll(score => score == best || beta == 0 ? 1 : Math.Exp(beta * (score - best)));
        var fused = first.With(Voting.Combine(list.ConvertAll(entry => entry.Sentence!.ToTree()), weights));
        var comments = first.Comments.Where(comment => (ValueOf(comment, Rank) ?? ValueOf(comment, Score)) is null);
        return list[0] with { Sentence = fused with { Comments = [.. comments] } };
    }
}
