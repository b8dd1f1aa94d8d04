using CoDecode.Treebanks;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>How often a group of agreeing parsers is right, given how the others split. Jelínek, section 5.</summary>
internal sealed class GroupReliability
{
    /// <summary>A key without a split counts the group whatever the others say.</summary>
    private readonly Dictionary<(bool Labelled, string Members, string? Split), Trials> _trials = [];

    /// <summary>Counts a sentence, or with -1 takes it back.</summary>
    public void Count(ParsedGold sentence, int times)
    {
        for (var word = 0; word < sentence.Gold.Tokens.Count; word++)
        {
            foreach (var labelled in (ReadOnlySpan<bool>)[false, true])
            {
                foreach (var (leader, members, split) in Groups(sentence.Parses, word, labelled))
                {
                    var right = sentence.IsRight(leader, word, labelled);
                    GetValueRefOrAddDefault(_trials, (labelled, members, split), out _).Add(right, times);
                    GetValueRefOrAddDefault(_trials, (labelled, members, null), out _).Add(right, times);
                }
            }
        }
    }

    /// <summary>
    /// Each group's leader casts its whole vote. Unlabelled, the head comes first and then its most reliable relation;
    /// labelled, a head weighs what its most reliable labelled group does.
    /// </summary>
    public Func<int, int, Vote> Weigh(IReadOnlyList<Tree> parses, bool labelled)
    {
        var votes = new Vote[parses.Count, parses[0].Tokens.Count];
        for (var word = 0; word < votes.GetLength(1); word++)
        {
            var relations = RatesOf(parses, word, labelled: true);
            var heads = labelled ? BestOfEachHead(parses, word, relations) : RatesOf(parses, word, labelled: false);
            for (var parse = 0; parse < parses.Count; parse++)
            {
                votes[parse, word] = new Vote(heads[parse], relations[parse]);
            }
        }

        return (parse, word) => votes[parse, word];
    }

    private static double[] BestOfEachHead(IReadOnlyList<Tree> parses, int word, double[] rates)
    {
        var best = new double[parses.Count];
        foreach (var (parse, leader) in Agreement.Leaders(parses, word, labelled: false).Index())
        {
            best[leader] = Math.Max(best[leader], rates[parse]);
        }

        return best;
    }

    private static IEnumerable<(int Leader, string Members, string Split)> Groups(
        IReadOnlyList<Tree> parses, int word, bool labelled)
    {
        var leaders = Agreement.Leaders(parses, word, labelled);
        var split = new string(Array.ConvertAll(leaders, leader => (char)leader));
        for (var parse = 0; parse < leaders.Length; parse++)
        {
            if (leaders[parse] == parse)
            {
                yield return (parse, new string(Array.ConvertAll(leaders, leader => leader == parse ? '+' : '-')), split);
            }
        }
    }

    /// <summary>A rare split falls back on the group's rate, and a rare group on its share of the parsers.</summary>
    private double[] RatesOf(IReadOnlyList<Tree> parses, int word, bool labelled)
    {
        var rates = new double[parses.Count];
        foreach (var (leader, members, split) in Groups(parses, word, labelled))
        {
            var share = (double)members.AsSpan().Count('+') / parses.Count;
            var ofGroup = _trials.GetValueOrDefault((labelled, members, null)).Rate(share);
            rates[leader] = _trials.GetValueOrDefault((labelled, members, split)).Rate(ofGroup);
        }

        return rates;
    }
}
