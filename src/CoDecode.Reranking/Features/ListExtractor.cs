using CoDecode.Decoding;

namespace CoDecode.Reranking.Features;

/// <summary>Finds the features of one list at a time. It holds one thread's scratch space.</summary>
internal sealed class ListExtractor
{
    private readonly FeatureSet _set;
    private readonly HeadCache _heads;
    private readonly CandidateTree _tree;

    public ListExtractor(FeatureSet set)
    {
        (_set, _heads) = (set, new HeadCache(set.Heads));
        _tree = new CandidateTree(_heads);
    }

    public ListParts Parts { get; init; } = new();

    public ListEvidence Evidence { get; } = new();

    /// <summary>The list has a tree, and all its trees have the same words, at least one.</summary>
    public void Extract(IReadOnlyList<ScoredTree> list, Annotation annotation)
    {
        var sentence = new SentenceView(list[0].Tree.Tokens, annotation, _set, _heads);
        Parts.BeginList(withClusters: _set.Clusters is not null);
        Evidence.BeginList(list, _set.ScoreScale);
        for (var index = 0; index < list.Count; index++)
        {
            _tree.Load(list[index].Tree);
            Evidence.Describe(index, _tree, _set.UsesConfidences ? list[index].Confidences : [], annotation.Opinion, Parts);
            Describe(sentence);
            Parts.EndTree();
        }

        Evidence.EndList();
    }

    private void Describe(SentenceView sentence)
    {
        if (_set.Families.HasFlag(FeatureFamilies.CharniakJohnson))
        {
            CharniakJohnsonFeatures.Describe(_tree, sentence, Parts);
        }

        if (_set.Families.HasFlag(FeatureFamilies.Collins))
        {
            CollinsFeatures.Describe(_tree, sentence, Parts);
        }

        if (_set.Families.HasFlag(FeatureFamilies.Morphology))
        {
            MorphologyFeatures.Describe(_tree, sentence, Parts);
        }

        if (_set.Families.HasFlag(FeatureFamilies.Dependency))
        {
            DependencyFeatures.Describe(_tree, sentence, Parts);
        }
    }
}
