namespace CoDecode.Treebanks.Heads;

/// <summary>
/// Orders the categories that may head a kind of phrase. The best candidate takes the phrases that it occurs in, and the
/// others compete for the rest: so alternatives such as singular and plural nouns outrank the determiners that they share.
/// </summary>
internal sealed class HeadRanking(IReadOnlyList<LocalTree> allPhrases, IReadOnlySet<string> neverHeads)
{
    private const int LongestRanking = 40;

    private readonly Dictionary<string, int> _hosts = CountHosts(allPhrases);

    /// <summary>The ranking for phrases of one category, each candidate with the side to search from.</summary>
    public List<(string Category, bool FromRight)> Rank(IReadOnlyList<LocalTree> phrases)
    {
        var evidence = CountHosts(phrases);
        var isMarked = phrases.Count(phrase => phrase is { Marked: >= 0, Labels.Length: > 1 }) * 2
            > phrases.Count(phrase => phrase.Labels.Length > 1);
        var left = phrases.Where(phrase => !isMarked || phrase.Marked >= 0).ToList();
        var ranking = new List<(string, bool)>();
        while (ranking.Count < LongestRanking && Candidates(left) is [_, ..] candidates)
        {
            var best = candidates.MaxBy(hosts => isMarked ? Precision(hosts) : Score(hosts, evidence[hosts.Key]))!;
            ranking.Add((best.Key, best.Sum(phrase => Leaning(phrase, best.Key, isMarked)) > 0));
            left.RemoveAll(phrase => Array.Exists(phrase.Labels, label => label.Category == best.Key));
        }

        return ranking;
    }

    private static IEnumerable<string> Categories(LocalTree phrase) => phrase.Labels.Select(label => label.Category).Distinct();

    private static Dictionary<string, int> CountHosts(IEnumerable<LocalTree> phrases) =>
        phrases.SelectMany(Categories).CountBy(category => category).ToDictionary();

    private static double Precision(IGrouping<string, LocalTree> hosts) =>
        hosts.Count(phrase => phrase.Labels[phrase.Marked].Category == hosts.Key) / (hosts.Count() + 1.0);

    /// <summary>Positive if the phrase speaks for searching from the right.</summary>
    private static int Leaning(LocalTree phrase, string category, bool isMarked)
    {
        var first = Array.FindIndex(phrase.Labels, label => label.Category == category);
        var last = Array.FindLastIndex(phrase.Labels, label => label.Category == category);
        if (isMarked)
        {
            return (phrase.Marked == last ? 1 : 0) - (phrase.Marked == first ? 1 : 0);
        }

        // Phrases with one candidate show which edge the head keeps to.
        return first == last ? Math.Sign(first - (phrase.Labels.Length - 1 - last)) : 0;
    }

    private List<IGrouping<string, LocalTree>> Candidates(List<LocalTree> phrases) =>
    [
        .. phrases.SelectMany(phrase => Categories(phrase).Select(category => (Category: category, Phrase: phrase)))
            .Where(pair => !neverHeads.Contains(pair.Category))
            .GroupBy(pair => pair.Category, pair => pair.Phrase),
    ];

    /// <summary>
    /// A head is seldom missing, belongs to its kind of phrase rather than to others, can stand alone, and is more often a
    /// word or a phrase of the parent's own category than another phrase. It has no function tag, which names a dependent.
    /// </summary>
    private double Score(IGrouping<string, LocalTree> hosts, int hostsOfThisKind)
    {
        double count = 0, alone = 0, weight = 0;
        foreach (var phrase in hosts)
        {
            var child = Array.FindIndex(phrase.Labels, label => label.Category == hosts.Key);
            count++;
            alone += phrase.Labels.Length == 1 ? 1 : 0;
            weight += phrase.Children[child].IsWord ? 12
                : (hosts.Key == phrase.Parent.Category ? 9 : 1) * (phrase.Labels[child].Function is null ? 1 : 0.5);
        }

        var loyalty = hosts.Key == hosts.First().Parent.Category ? 0.5 : (double)hostsOfThisKind / _hosts[hosts.Key];
        return weight * loyalty * Math.Sqrt(loyalty) * (1 + (4 * alone / count));
    }
}
