using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using CoDecode.Decoding;

namespace CoDecode.Reranking.Features;

/// <summary>
/// The dense values of a list's trees: what the parser says of them, how much of the list shares their phrases, and what a
/// <see cref="SecondOpinion"/> makes of those.
/// </summary>
internal sealed class ListEvidence
{
    public const int Width = 9;

    /// <summary>Where the values of the second opinion start.</summary>
    public const int Opinion = 7;

    /// <summary>F1 gains from a phrase that is right with about this probability, which is half of a usual F1.</summary>
    public const float BreakEven = 0.42f;

    private const int Score = 0, Rank = 1, Phrases = 2, SharpShare = 3, FlatShare = 4, Confidence = 5;
    private const int TypicalRank = 9;
    private const float LowestScore = -30, Flattening = 0.3f;

    /// <summary>No phrase is taken to be nearer than this to certain or impossible.</summary>
    private const float Doubt = 1e-3f;

    private static readonly Key Template = Key.Of("confidence");

    private readonly Dictionary<Key, (float Sharp, float Flat)> _shares = [];
    private readonly List<float> _values = [];

    /// <summary><see cref="Width"/> numbers for each tree, less those of the first.</summary>
    public ReadOnlySpan<float> Values => CollectionsMarshal.AsSpan(_values);

    /// <summary>The factor under which the tenth tree of a typical list is 3 below the best, whatever made the scores.</summary>
    public static float ScaleOf(IEnumerable<IReadOnlyList<ScoredTree>> lists)
    {
        float[] gaps =
        [
            .. lists.Where(list => list.Count > 1).Select(list => list.Select(tree => tree.Score).OrderDescending().ToArray())
                .Select(scores => scores[0] - scores[Math.Min(TypicalRank, scores.Length - 1)])
                .Where(gap => gap > 1e-4f && float.IsFinite(gap)).Order(),
        ];
        return gaps.Length == 0 ? 1 : 3 / gaps[gaps.Length / 2];
    }

    public void BeginList(IReadOnlyList<ScoredTree> list, float scale)
    {
        var best = list.Max(tree => tree.Score);

        // Written so that the difference of two infinite scores, which is no number, counts as the lowest.
        float[] scores = [.. list.Select(tree => scale * (tree.Score - best) is > LowestScore and var gap ? gap : LowestScore)];
        var (sharp, flat) = (new float[scores.Length], new float[scores.Length]);
        TensorPrimitives.SoftMax(scores, sharp);
        TensorPrimitives.Multiply(scores, Flattening, flat);
        TensorPrimitives.SoftMax(flat, flat);
        _shares.Clear();
        CollectionsMarshal.SetCount(_values, list.Count * Width);
        for (var tree = 0; tree < list.Count; tree++)
        {
            var phrases = list[tree].Tree.Constituents;
            var values = ValuesOf(tree);
            values.Clear();
            (values[Score], values[Rank], values[Phrases]) = (scores[tree], -MathF.Log(1 + tree), phrases.Count);
            for (var i = 0; i < phrases.Count; i++)
            {
                ref var share = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    _shares, Key.Of(phrases[i].Label) + phrases[i].Start + phrases[i].End, out _);
                share = (share.Sharp + sharp[tree], share.Flat + flat[tree]);
            }
        }
    }

    /// <summary>Where there are no confidences, shares stand in for them.</summary>
    public void Describe(int index, CandidateTree tree, IReadOnlyList<float> confidences, SecondOpinion? opinion, ListParts parts)
    {
        var values = ValuesOf(index);
        for (var i = 1; i < tree.Phrases.Length; i++)
        {
            var phrase = tree.Phrases[i];
            var (sharp, flat) = _shares[phrase.Identity];
            var confidence = confidences.Count == 0 ? flat : confidences[i - 1];
            values[SharpShare] += Math.Min(sharp, 1) - BreakEven;
            values[FlatShare] += Math.Min(flat, 1) - BreakEven;
            AddProbability(confidence, values[Confidence..]);
            if (opinion is not null)
            {
                AddProbability(opinion.Of(phrase), values[Opinion..]);
            }

            var bin = (int)(Math.Clamp(confidence, 0, 1 - Doubt) * 8);
            if (parts.Open(Template + phrase.Identity + bin))
            {
                parts.Add(Template + bin);
                parts.Add(Template + phrase.Label);
                parts.Add(Template + phrase.Label + (bin / 2));
            }
        }
    }

    /// <summary>Makes the values relative to the first tree's.</summary>
    public void EndList()
    {
        for (var tree = (_values.Count / Width) - 1; tree >= 0; tree--)
        {
            TensorPrimitives.Subtract(ValuesOf(tree), ValuesOf(0), ValuesOf(tree));
        }
    }

    /// <summary>Adds the probability and its log-odds, both of them 0 at the break-even point and about as steep there.</summary>
    private static void AddProbability(float probability, Span<float> sums)
    {
        probability = Math.Clamp(probability, Doubt, 1 - Doubt);
        sums[0] += probability - BreakEven;
        sums[1] += MathF.Log(probability / (1 - probability) * ((1 - BreakEven) / BreakEven)) / 4;
    }

    private Span<float> ValuesOf(int tree) => CollectionsMarshal.AsSpan(_values).Slice(tree * Width, Width);
}
