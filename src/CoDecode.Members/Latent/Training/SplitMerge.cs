using CoDecode.Learning;
using CoDecode.Members.Latent.Words;

namespace CoDecode.Members.Latent.Training;

/// <summary>Learns one grammar by splitting, merging and smoothing (Petrov, Barrett, Thibaux and Klein 2006).</summary>
internal sealed class SplitMerge
{
    private const float Noise = 0.1f;
    private const int SplitIterations = 30;
    private const int MergeIterations = 10;
    private const float MergedShare = 0.5f;

    private static readonly Smoothing Smoothing = new(Rules: 0.02f, Emissions: 0.1f);

    private readonly BinaryTreebank _treebank;
    private readonly ParallelOptions _parallel;
    private readonly Expectation _expectation;

    // For each round, symbol and state, the state of the round before that it was split from.
    private readonly List<int[][]> _origins = [];
    private SeededRandom _random;
    private Parameters _model;

    public SplitMerge(BinaryTreebank treebank, SeededRandom random, int threads)
    {
        (_treebank, _random, _parallel) = (treebank, random, new ParallelOptions { MaxDegreeOfParallelism = threads });
        _expectation = new Expectation(treebank, _parallel);
        _model =
            new Parameters(treebank.Backbone, treebank.EmissionSymbols, [.. Enumerable.Repeat(1, treebank.Backbone.Symbols)]);

        // Without hidden states, one step from any start reaches the relative frequencies.
        for (var rule = 0; rule < _model.Rules.Blocks.Length; rule++)
        {
            if (!treebank.Backbone.IsIdentity(rule))
            {
                _model.Rules.Row(rule, 0).Fill(1);
            }
        }

        Array.Fill(_model.Emissions.Values, 1);
        Iterate(1, default);
    }

    public int States => _model.States.Sum();

    /// <summary>That of the trees before the last M step.</summary>
    public double LogLikelihood { get; private set; }

    public void RunRound()
    {
        Split();
        Merge(Iterate(SplitIterations, Smoothing));
        Iterate(MergeIterations, Smoothing);
    }

    public void Split() => _model = _model.Split(Noise, ref _random);

    /// <summary>Runs EM, and returns how often each state occurred in the last step.</summary>
    public StateTable Iterate(int iterations, Smoothing smoothing)
    {
        var (counts, occurrences) = (_model.Blank(_model.States), StateTable.PerSymbol(_model.States));
        for (var iteration = 1; iteration <= iterations; iteration++)
        {
            LogLikelihood = _expectation.Run(_model, counts);
            occurrences = iteration == iterations ? counts.StateCounts() : occurrences;
            counts.Normalise(smoothing, _parallel);
            (_model, counts) = (counts, _model);
        }

        return occurrences;
    }

    /// <summary>The grammar, projected on the states that it had after each of these rounds.</summary>
    public SplitGrammar[] Finish(LexiconBuilder words, int[] rounds)
    {
        var counts = _model.Blank(_model.States);
        var entries = new StateTable(words.Lexicon.EntrySymbols(_treebank.Backbone), _model.States);
        _expectation.Run(_model, counts, (in node, inside, outside) =>
        {
            for (var state = 0; node.Rule == Backbone.None && state < inside.Length; state++)
            {
                entries[node.Left][state] += inside[state] * outside[state];
            }
        });
        return Array.ConvertAll(rounds, round =>
        {
            var map = AncestorsAfter(round);
            var projected = counts.Project(map);
            var ratios = new StateTable(entries.Symbols, projected.States);
            Parameters.Project(entries, map, ratios);
            words.TurnIntoRatios(ratios, projected.StateCounts(), Smoothing.Emissions);
            projected.Normalise(Smoothing, _parallel);
            return new SplitGrammar(projected.Rules, ratios);
        });
    }

    private int[][] AncestorsAfter(int round) =>
    [
        .. _model.States.Select((count, symbol) => Enumerable.Range(0, count)
            .Select(state => _origins.Skip(round).Reverse().Aggregate(state, (later, origins) => origins[symbol][later]))
                .ToArray()),
    ];

    /// <summary>
    /// Undoes the splits that add least to the likelihood, by the paper's estimate from each node's own scores.
    /// </summary>
    private void Merge(StateTable occurrences)
    {
        var (counts, losses) = (_model.Blank(_model.States), StateTable.PerSymbol(_model.States));
        _expectation.Run(_model, counts, (in node, inside, outside) =>
        {
            var weights = occurrences[node.Symbol];
            for (int one = 0, other = 1; other < inside.Length; one += 2, other += 2)
            {
                var share = weights[one] / Math.Max(weights[one] + weights[other], SplitGrammar.Floor);
                var apart = (inside[one] * outside[one]) + (inside[other] * outside[other]);
                var merged = ((share * inside[one]) + ((1 - share) * inside[other])) * (outside[one] + outside[other]);
                losses[node.Symbol][one] -= MathF.Log(Math.Max(1 - apart + merged, 1e-6f));
            }
        });
        var splits = _model.States
            .SelectMany((count, symbol) => Enumerable.Range(0, count / 2).Select(pair => (Symbol: symbol, Pair: pair))).ToList();
        var kept = splits.OrderByDescending(split => losses[split.Symbol][2 * split.Pair])
            .Take((int)Math.Ceiling(splits.Count * (1 - MergedShare))).ToHashSet();
        var (map, origins) = (new int[_model.States.Length][], new int[_model.States.Length][]);
        for (var symbol = 0; symbol < map.Length; symbol++)
        {
            List<int> from = [];
            map[symbol] = new int[_model.States[symbol]];
            for (var state = 0; state < map[symbol].Length; state++)
            {
                if (state % 2 == 0 || kept.Contains((symbol, state / 2)))
                {
                    from.Add(state / 2);
                }

                map[symbol][state] = from.Count - 1;
            }

            origins[symbol] = [.. from];
        }

        _origins.Add(origins);
        _model = counts.Project(map);
        _model.Normalise(Smoothing, _parallel);
    }
}
