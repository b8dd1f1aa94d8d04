using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>Voting with weights learned from gold trees. Cross-validation chooses each setting that is left null.</summary>
public sealed class LearnedVoting
{
    /// <summary>Jelínek found no gain beyond it.</summary>
    private const int HighestExponentTried = 9;

    /// <summary>All sentences are learned from, but about this many words are enough to compare settings on.</summary>
    private const int WordsToValidate = 30_000;

    private readonly Func<IReadOnlyList<Tree>, Func<int, int, Vote>> _weigh;

    private LearnedVoting(Setting setting, double uas, double las, Func<IReadOnlyList<Tree>, Func<int, int, Vote>> weigh) =>
        (Chosen, Uas, Las, _weigh) = (setting, uas, las, weigh);

    public Setting Chosen { get; }

    /// <summary>The chosen setting's score in cross-validation, in percent.</summary>
    public double Uas { get; }

    public double Las { get; }

    /// <summary>By partial accuracy rates. Several parameters are used together.</summary>
    public static LearnedVoting ByRates(
        IReadOnlyList<ParsedGold> sentences, IReadOnlyList<RateParameter>? parameters, bool? labelled, int? exponent)
    {
        var used = parameters ?? RateParameter.Known;
        var rates = new AccuracyRates(used);
        Setting[] settings =
        [
            .. from set in parameters is null ? used.Select(one => (IReadOnlyList<RateParameter>)[one]) : [parameters]
               from withLabels in Either(labelled)
               from power in exponent is { } given ? [given] : Enumerable.Range(1, HighestExponentTried)
               select new Setting(set, withLabels, power),
        ];
        return Learn(sentences, settings, rates.Count, parses =>
        {
            var known = new Dictionary<RateParameter, Vote[][]>();
            Vote[][] RatesOf(RateParameter one) => known.GetValueOrDefault(one) ?? (known[one] = rates.RatesOf(parses, one));
            return setting => AccuracyRates.Weigh([.. setting.Parameters.Select(RatesOf)], setting.Labelled, setting.Exponent);
        });
    }

    /// <summary>By the reliability of agreeing groups.</summary>
    public static LearnedVoting ByGroups(IReadOnlyList<ParsedGold> sentences, bool? labelled)
    {
        var groups = new GroupReliability();
        Setting[] settings = [.. Either(labelled).Select(withLabels => new Setting([], withLabels, 1))];
        return Learn(sentences, settings, groups.Count, parses => setting => groups.Weigh(parses, setting.Labelled));
    }

    /// <summary>Takes one parse from each parser, in the order of <see cref="ParsedGold.Parses"/>.</summary>
    public Tree Combine(IReadOnlyList<Tree> parses) => Voting.Combine(parses, _weigh(parses));

    private static bool[] Either(bool? given) => given is { } value ? [value] : [false, true];

    /// <summary>Leaves out one sentence at a time, and keeps the first setting with the highest sum of UAS and LAS.</summary>
    private static LearnedVoting Learn(
        IReadOnlyList<ParsedGold> sentences, Setting[] settings, Action<ParsedGold, int> count,
        Func<IReadOnlyList<Tree>, Func<Setting, Func<int, int, Vote>>> weigh)
    {
        ArgumentOutOfRangeException.ThrowIfZero(sentences.Count);
        foreach (var sentence in sentences)
        {
            count(sentence, 1);
        }

        var stride = 1 + sentences.Sum(sentence => sentence.Gold.Tokens.Count) / WordsToValidate;
        var (heads, arcs, words) = (new int[settings.Length], new int[settings.Length], 0);
        foreach (var sentence in sentences.Where((_, index) => index % stride == 0))
        {
            count(sentence, -1);
            var votesUnder = weigh(sentence.Parses);
            foreach (var (index, setting) in settings.Index())
            {
                foreach (var (elected, gold) in Voting.Elect(sentence.Parses, votesUnder(setting)).Zip(sentence.Gold.Arcs!))
                {
                    heads[index] += Agreement.Holds(elected, gold, labelled: false) ? 1 : 0;
                    arcs[index] += Agreement.Holds(elected, gold, labelled: true) ? 1 : 0;
                }
            }

            count(sentence, 1);
            words += sentence.Gold.Tokens.Count;
        }

        var best = Enumerable.Range(0, settings.Length).MaxBy(index => heads[index] + arcs[index]);
        return new LearnedVoting(
            settings[best], 100.0 * heads[best] / words, 100.0 * arcs[best] / words, parses => weigh(parses)(settings[best]));
    }

    /// <summary>Groups have no parameters, and the exponent 1.</summary>
    public sealed record Setting(IReadOnlyList<RateParameter> Parameters, bool Labelled, int Exponent);
}
