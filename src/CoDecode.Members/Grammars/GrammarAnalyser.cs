using CoDecode.Decoding;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Grammars;

/// <summary>The first pass of a grammar member. It holds one thread's scratch space.</summary>
internal sealed class GrammarAnalyser(MemberInfo member, IGrammar grammar)
{
    private readonly IGrammarParser _parser = grammar.CreateParser();
    private readonly Hypergraph _graph = new();
    private readonly ForestBuilder _builder = new(member.Labels);
    private readonly TagEvidence _evidence = new(member.Labels);

    public FirstPass Analyse(Sentence sentence, TaggedSentence tagged, bool withEvidence)
    {
        var (forest, candidates, tags) = Parse(tagged, ConstraintSet.Of(sentence, member.Labels));
        Token[] tokens =
        [
            .. tagged.Tokens.Select((token, word) =>
                sentence.Tags is null && tags[word] != Hypergraph.None ? token with { Tag = member.Tags[tags[word]] } : token),
        ];
        var evidence = withEvidence ? _evidence.Describe(tagged, candidates) : WordEvidence.None(words: 0);
        return new FirstPass(tokens, candidates, evidence) { Forest = forest, IsPartial = forest is null };
    }

    private GrammarPass Parse(TaggedSentence tagged, ConstraintSet? constraints)
    {
        for (var attempt = 0; attempt < grammar.Attempts; attempt++)
        {
            _graph.Reset(tagged.Tokens.Length);
            _parser.Parse(tagged, constraints, attempt, _graph);
            if (_builder.Build(_graph, grammar.Beam, constraints) is { } whole)
            {
                return whole;
            }
        }

        var fragments = _builder.BuildFragments(_graph, constraints);
        return constraints is null ? fragments : fragments with { Candidates = Obey(fragments.Candidates, constraints) };
    }

    /// <summary>Gives each required span the shortest chain that it may have, unless a fragment has it already.</summary>
    private Candidate[] Obey(Candidate[] fragments, ConstraintSet constraints)
    {
        var chains = Enumerable.Range(0, member.Labels.Chains.Count).OrderBy(chain => member.Labels.Chains[chain].Length);
        var required = constraints.Spans.Where(span => constraints.Requires(span.Start, span.End)).SelectMany(span => chains
            .Where(chain => constraints.Allows(span.Start, span.End, chain)).Take(1)
            .Select(chain => new Candidate(span.Start, span.End, chain, Score: 0, Posterior: 0.5f)));
        return
        [
            .. fragments.Where(span => constraints.Allows(span.Start, span.End, span.Chain)).Concat(required)
                .DistinctBy(span => (span.Start, span.End)).OrderBy(span => (span.End - span.Start, span.Start)),
        ];
    }
}
