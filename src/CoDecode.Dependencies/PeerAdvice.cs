using CoDecode.Decoding;
using CoDecode.Members.Span;
using CoDecode.Members.Tagging;

namespace CoDecode.Dependencies;

/// <summary>What a dependency model tells its peers, from its likely trees. It holds one thread's scratch space.</summary>
internal sealed class PeerAdvice(MemberInfo info)
{
    private const float Negligible = 0.03f, LeastPosterior = 0.005f;

    /// <summary>A span in all of a few trees is still not certain.</summary>
    private const float Trust = 0.97f;

    private static readonly string[] Directions = ["Head=left", "Head=right", "Head=none"];

    private readonly Dictionary<string, int> _relations =
        info.Labels.Names.Index().ToDictionary(name => name.Item, name => name.Index);
    private readonly BracketTable _brackets = new(info.Labels);
    private readonly TagEvidence _tags = new(info.Labels);
    private readonly SparseRowsBuilder _features = new(Negligible);
    private readonly float[] _attachment = new float[Directions.Length + info.Labels.Names.Count];

    /// <summary>The names of the word features that follow the tagger's.</summary>
    public static IEnumerable<string> FeatureNames(IEnumerable<string> relations) =>
        Directions.Concat(relations.Select(name => $"Relation={name}"));

    public Candidate[] Candidates(WeightedTree[] trees)
    {
        // An expression's inner arcs can have relations that no parser learned.
        Candidate[] candidates =
        [
            .. trees.SelectMany(tree => tree.Tree.Constituents.Select(phrase => (Phrase: phrase, tree.Weight)))
                .AggregateBy(vote => vote.Phrase, 0f, (sum, vote) => sum + vote.Weight)
                .Where(sum => sum.Value >= LeastPosterior && _relations.ContainsKey(sum.Key.Label))
                .Select(sum => new Candidate(sum.Key.Start, sum.Key.End, _relations[sum.Key.Label], 0, Trust * sum.Value))
                .OrderBy(candidate => (candidate.End - candidate.Start, candidate.Start, candidate.Chain)),
        ];
        _brackets.AssignScores(candidates);
        return candidates;
    }

    /// <param name="tagged">The tagger's opinion of the user's own words.</param>
    /// <param name="trees">The likely trees.</param>
    /// <param name="candidates">Their spans.</param>
    public WordEvidence Evidence(TaggedSentence tagged, WeightedTree[] trees, Candidate[] candidates)
    {
        for (var word = 0; word < tagged.Tokens.Length; word++)
        {
            Array.Clear(_attachment);
            foreach (var (tree, weight) in trees)
            {
                var (head, relation) = tree.Arcs![word];
                _attachment[head == 0 ? 2 : head > word ? 1 : 0] += Trust * weight;
                if (_relations.TryGetValue(relation, out var index))
                {
                    _attachment[Directions.Length + index] += Trust * weight;
                }
            }

            _features.Add(tagged.FeatureProbabilities(word));
            _features.Add(_attachment, firstId: info.Features.Count - _attachment.Length);
            _features.EndRow();
        }

        return _tags.Describe(tagged, candidates) with { Features = _features.Build() };
    }
}
