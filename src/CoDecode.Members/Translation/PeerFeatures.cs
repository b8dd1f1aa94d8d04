using CoDecode.Decoding;
using CoDecode.Learning.Layers;
using CoDecode.Members.Network;

namespace CoDecode.Members.Translation;

/// <summary>How many labels, tags and features a peer has, and how wide its word states are.</summary>
internal sealed record PeerSizes(int Labels, int Tags, int Features, int States)
{
    public static PeerSizes Of(MemberInfo peer) =>
        new(peer.Labels.Names.Count, peer.Tags.Count, peer.Features.Count, peer.StateWidth);

    public int WordInputs => PeerFeatures.Boundaries + Tags + Features + (2 * Labels);

    public int SpanInputs => Labels + PeerFeatures.UnlabelledInputs;
}

/// <summary>Presents what a peer has sent about a sentence as a network's inputs.</summary>
internal sealed class PeerFeatures(PeerOpinion opinion) : ISpanFeatures
{
    public const int Boundaries = 2;
    public const int UnlabelledInputs = 3;

    private const int SentenceStart = 0, SentenceEnd = 1;
    private const int AnyLabel = 0, CrossedLeft = 1, CrossedRight = 2;
    private const float Negligible = 0.02f;

    public static NetworkInput Encode(PeerOpinion opinion, FeatureRowsBuilder rows)
    {
        var (sizes, evidence) = (PeerSizes.Of(opinion.Peer), opinion.Evidence);
        var (tag, feature, start, end) = (0, 0, 0, 0);
        rows.Add(new Feature(SentenceStart));
        rows.EndRow();
        for (var word = 0; word < opinion.Words; word++)
        {
            var first = Boundaries;
            AddRow(rows, evidence.Tags, word, ref tag, first);
            AddRow(rows, evidence.Features, word, ref feature, first += sizes.Tags);
            AddRow(rows, evidence.Starts, word, ref start, first += sizes.Features);
            AddRow(rows, evidence.Ends, word, ref end, first + sizes.Labels);
            rows.EndRow();
        }

        rows.Add(new Feature(SentenceEnd));
        rows.EndRow();
        return new NetworkInput(rows.Build(), new PeerFeatures(opinion), evidence.States);
    }

    public Span<Feature> Describe(int start, int end, Span<Feature> buffer)
    {
        var count = 0;
        var any = 0f;
        foreach (var span in opinion.At(start, end))
        {
            any += span.Posterior;
            foreach (var label in opinion.Peer.Labels.Chains[span.Chain])
            {
                Add(buffer[..^UnlabelledInputs], ref count, UnlabelledInputs + label, span.Posterior);
            }
        }

        var (left, right) = opinion.Crossing(start, end);
        Add(buffer, ref count, AnyLabel, any);
        Add(buffer, ref count, CrossedLeft, Math.Min(left, 2));
        Add(buffer, ref count, CrossedRight, Math.Min(right, 2));
        return buffer[..count];
    }

    private static void Add(Span<Feature> buffer, ref int count, int input, float value)
    {
        if (value >= Negligible && count < buffer.Length)
        {
            buffer[count++] = new Feature(SpanNetwork.LengthBuckets + input, value);
        }
    }

    private static void AddRow(FeatureRowsBuilder rows, SparseSlice table, int word, ref int entry, int firstId)
    {
        // A count grows with the depth of the tree, and a peer may send any value, so it is bounded.
        const float Ceiling = 8;
        for (var last = entry + table.Counts.Span[word]; entry < last; entry++)
        {
            if (table.Values.Span[entry] >= Negligible)
            {
                rows.Add(new Feature(firstId + table.Ids.Span[entry], Math.Min(table.Values.Span[entry], Ceiling)));
            }
        }
    }
}
