using CoDecode.Decoding;
using CoDecode.Members.Span;

namespace CoDecode.Members.Tagging;

/// <summary>
/// What a member with a <see cref="WordTagger"/> tells its peers about each word. It is one thread's scratch space.
/// </summary>
internal sealed class TagEvidence(LabelSet labels)
{
    private readonly SparseRowsBuilder _tags = new(negligible: 0.03f), _features = new(negligible: 0.03f);
    private readonly BracketTable _brackets = new(labels);
    private readonly EdgeCounter _edges = new(labels, negligible: 1e-4f);

    public WordEvidence Describe(TaggedSentence tagged, Candidate[] candidates)
    {
        var words = tagged.Tokens.Length;
        for (var word = 0; word < words; word++)
        {
            _tags.Add(tagged.TagProbabilities(word));
            _tags.EndRow();
            _features.Add(tagged.FeatureProbabilities(word));
            _features.EndRow();
        }

        _brackets.Fill(candidates);
        return new WordEvidence(
            _tags.Build(), _features.Build(),
            _edges.Count(words, _brackets.Brackets, starts: true), _edges.Count(words, _brackets.Brackets, starts: false));
    }
}
