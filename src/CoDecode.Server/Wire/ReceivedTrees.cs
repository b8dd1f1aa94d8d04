using CoDecode.Decoding;

namespace CoDecode.Server.Wire;

/// <summary>What a follower has returned so far for one sentence.</summary>
internal sealed class ReceivedTrees
{
    private readonly List<ScoredTree> _trees = [];
    private ScoredTree? _alone;

    public bool Awaits(Sentence sentence, bool isAlone) =>
        _alone is null && (isAlone ? sentence.Explain && _trees.Count > 0 : _trees.Count < sentence.KBest);

    public void Add(ScoredTree tree, bool isAlone)
    {
        if (isAlone)
        {
            _alone = tree;
        }
        else
        {
            _trees.Add(tree);
        }
    }

    public MemberParse ToParse() => new(_trees) { Alone = _alone };
}
