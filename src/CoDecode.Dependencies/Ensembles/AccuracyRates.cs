using CoDecode.Treebanks;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>Jelínek's partial accuracy rates: how often each parser is right, for each value of some parameters.</summary>
internal sealed class AccuracyRates(IReadOnlyList<RateParameter> parameters)
{
    /// <summary>By parser, parameter and value. No parameter stands for all of a parser's words.</summary>
    private readonly Dictionary<(int, RateParameter?, (string, string)), (Trials Heads, Trials Arcs)> _trials = [];

    /// <summary>Counts a sentence, or with -1 takes it back.</summary>
    public void Count(ParsedGold sentence, int times)
    {
        foreach (var (parser, parse) in sentence.Parses.Index())
        {
            for (var word = 0; word < parse.Tokens.Count; word++)
            {
                var head = sentence.IsRight(parser, word, labelled: false);
                var arc = sentence.IsRight(parser, word, labelled: true);
                Add(null, default);
                foreach (var parameter in parameters)
                {
                    Add(parameter, parameter.ValueOf(parse, word));
                }

                void Add(RateParameter? parameter, (string, string) value)
                {
                    ref var trials = ref GetValueRefOrAddDefault(_trials, (parser, parameter, value), out _);
                    trials.Heads.Add(head, times);
                    trials.Arcs.Add(arc, times);
                }
            }
        }
    }

    /// <summary>For each parse and word, the unlabelled and the labelled rate, drawn towards the parser's overall ones.</summary>
    public Vote[][] RatesOf(IReadOnlyList<Tree> parses, RateParameter parameter) => [.. parses.Select((parse, parser) =>
    {
        var overall = _trials.GetValueOrDefault((parser, null, default));
        var rates = new Vote[parse.Tokens.Count];
        for (var word = 0; word < rates.Length; word++)
        {
            var (heads, arcs) = _trials.GetValueOrDefault((parser, parameter, parameter.ValueOf(parse, word)));
            rates[word] = new Vote(heads.Rate(Overall(overall.Heads)), arcs.Rate(Overall(overall.Arcs)));
        }

        return rates;
    })];

    /// <summary>Sums the powers of several parameters' rates. Relations are always chosen by the labelled ones.</summary>
    public static Func<int, int, Vote> Weigh(Vote[][][] rates, bool labelled, int exponent) => (parse, word) =>
    {
        var (head, relation) = (0.0, 0.0);
        foreach (var table in rates)
        {
            var rate = table[parse][word];
            head += Power(labelled ? rate.Relation : rate.Head, exponent);
            relation += Power(rate.Relation, exponent);
        }

        return new Vote(head, relation);
    };

    private static double Overall(Trials trials) => trials.Given == 0 ? 1 : (double)trials.Right / trials.Given;

    /// <summary>Unlike <see cref="Math.Pow"/>, multiplication gives the same bits on every platform.</summary>
    private static double Power(double rate, int exponent)
    {
        var power = 1.0;
        for (var step = 0; step < exponent; step++)
        {
            power *= rate;
        }

        return power;
    }
}
