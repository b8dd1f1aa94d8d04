using CoDecode.Decoding;
using CoDecode.Members.Grammars;
using CoDecode.Members.Latent.Words;
using CoDecode.Members.Tagging;

namespace CoDecode.Members.Latent.Parsing;

/// <summary>
/// Parses from coarse to fine (Petrov and Klein 2007): each grammar sees only the rules that the last found likely.
/// </summary>
internal sealed class LatentParser : IGrammarParser
{
    private readonly LatentGrammar _grammar;
    private readonly Pruning[] _attempts;
    private readonly RuleGraph _rules = new();
    private readonly WordReadings _readings;
    private readonly UnsplitPass _unsplit;
    private readonly SplitPass _split;
    private readonly MaxRuleProduct _product;

    public LatentParser(LatentGrammar grammar, Pruning[] attempts)
    {
        (_grammar, _attempts, _readings) = (grammar, attempts, new WordReadings(grammar.Lexicon));
        _unsplit = new UnsplitPass(new UnsplitRules(grammar.Projections[0].Rules), _rules);
        (_split, _product) = (new SplitPass(_rules, _readings), new MaxRuleProduct(grammar, _rules));
    }

    public void Parse(TaggedSentence sentence, ConstraintSet? constraints, int attempt, Hypergraph graph)
    {
        var pruning = _attempts[attempt];
        _readings.Read(sentence, pruning.Tags);
        var isWhole =
            _unsplit.Run(_readings, graph.Words, constraints, pruning.Unsplit, orFragments: attempt == _attempts.Length - 1);
        foreach (var projection in _grammar.Projections.AsSpan(1))
        {
            _split.Run(projection);
            _rules.Prune(pruning.Split);
        }

        _product.Reset();
        foreach (var factor in _grammar.Factors)
        {
            _split.Run(factor);
            _product.AddPosteriors();
        }

        _product.Write(graph, isWhole);
    }
}
