using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Members.Collins;

/// <summary>
/// Stands in for an item's outside probability in the beam: the prior of its kind and head word, times how well the tags on
/// either side suit that kind. Each figure is computed when a sentence first needs it.
/// </summary>
internal sealed class Priors(CollinsModel model, Leaves leaves)
{
    private readonly int _kinds = model.Decisions.OutcomesOf(Distribution.Kind);
    private readonly List<float> _heads = [];
    private readonly List<float> _before = [];
    private readonly List<float> _after = [];

    public void Reset()
    {
        Forget(_heads, leaves.Count);
        Forget(_before, leaves.Words + 1);
        Forget(_after, leaves.Words + 1);
    }

    public float Of(int kind, int leaf, int start, int end)
    {
        ref var head = ref AsSpan(_heads)[(leaf * _kinds) + kind];
        ref var before = ref AsSpan(_before)[(start * _kinds) + kind];
        ref var after = ref AsSpan(_after)[(end * _kinds) + kind];
        if (float.IsNaN(head + before + after))
        {
            head = float.IsNaN(head) ? Head(kind, leaves[leaf]) : head;
            before = float.IsNaN(before) ? Neighbour(kind, Phase.Left, start - 1) : before;
            after = float.IsNaN(after) ? Neighbour(kind, Phase.Right, end) : after;
        }

        return head + before + after;
    }

    /// <summary>The part of a prior already asked for that is due to the tags on either side.</summary>
    public float OfNeighbours(int kind, int start, int end) => _before[(start * _kinds) + kind] + _after[(end * _kinds) + kind];

    private void Forget(List<float> figures, int rows)
    {
        SetCount(figures, rows * _kinds);
        AsSpan(figures).Fill(float.NaN);
    }

    private float Head(int kind, in Leaf leaf) =>
        model.LogProbability(model.Decisions.Kind(kind)) + model.LogProbability(model.Decisions.KindTag(kind, leaf.Tag))
        + model.LogProbability(model.Decisions.KindWord(kind, leaf.Tag, leaf.Word));

    private float Neighbour(int kind, Phase side, int position)
    {
        if (position < 0 || position == leaves.Words)
        {
            return Affinity(kind, side, model.Inventory.Tags.Count);
        }

        var sum = 1e-9f;
        for (var (leaf, end) = leaves.At(position); leaf < end; leaf++)
        {
            sum += leaves[leaf].Probability * MathF.Exp(Affinity(kind, side, leaves[leaf].Tag));
        }

        return MathF.Log(sum);
    }

    private float Affinity(int kind, Phase side, int tag) =>
        model.LogProbability(model.Decisions.Neighbour(kind, side, tag))
        - model.LogProbability(model.Decisions.NeighbourAnywhere(side, tag));
}
