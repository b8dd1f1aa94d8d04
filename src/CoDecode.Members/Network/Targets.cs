using CoDecode.Decoding;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Members.Network;

/// <summary>
/// What a network learns to predict from a treebank. Function tags become roles, and stay in the chains only if kept.
/// </summary>
internal sealed class Targets
{
    private readonly ChainIndex _chains;
    private readonly bool _keepFunctionTags;

    /// <summary><paramref name="labels"/> fixes the chains; without it they are those of the trees.</summary>
    public Targets(IReadOnlyList<Tree> trees, bool keepFunctionTags, LabelSet? labels = null)
    {
        _keepFunctionTags = keepFunctionTags;
        Labels = labels ?? ChainIndex.Learn([.. trees.Select(AsParsed)]);
        _chains = new ChainIndex(Labels);
        Roles = RoleSet.Learn(trees, minCount: Math.Clamp(trees.Count / 10, 1, 10));
        Tags = TagSet.Learn(trees);
    }

    public LabelSet Labels { get; }

    public RoleSet Roles { get; }

    public TagSet Tags { get; }

    public NetworkOutputs Outputs => new(Labels.Chains.Count, Roles.Outputs, Tags.Outputs);

    /// <summary>The tree as the member should print it.</summary>
    public Tree AsParsed(Tree tree) => _keepFunctionTags ? tree : FunctionTags.Cut(tree);

    public Example Example(NetworkInput input, Tree tree) =>
        new(input, Roles.Mark(_chains.Spans(AsParsed(tree)), tree), Tags.Targets(tree));
}
